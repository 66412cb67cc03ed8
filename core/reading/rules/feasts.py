"""Feasts of other calendars, and the refusals for a year that a holiday has no date in."""

from core.calendars import Date
from core.calendars.names import Country, Year
from core.messages import msg
from core.reading.complaints import TRY_ITS_DATE, advised
from core.reading.grammar import Scope
from core.reading.words.feasts import Chinese, Feast, Hebrew, Indian, Islamic
from core.refusals import NoSuchDate, OutOfRange

_RECKONED_IN: dict[type, Country] = {
    Chinese: Country("CN", "China"),
    Indian: Country("IN", "India"),
    Islamic: Country("SA", "Saudi Arabia"),
}
EXPECTED = msg("That is the expected date: it depends on sighting the moon, and may differ by a day.")


def not_yet_kept(label: str, since: int) -> NoSuchDate:
    cause = msg("{holiday} had no settled date before {year}.", holiday=label, year=Year(since))
    return NoSuchDate(advised(cause, msg("Try it with {year} or a later year.", year=Year(since))))


def check_listed(label: str, year: int, years: range) -> None:
    if year not in years:
        cause = msg(
            "I have the dates of {holiday} from {first} to {last}.",
            holiday=label,
            first=years[0],
            last=years[-1],
        )
        raise OutOfRange(advised(cause, TRY_ITS_DATE))


def not_listed(label: str, year: int) -> NoSuchDate:
    return NoSuchDate(
        advised(msg("I have no date for {holiday} in {year}.", holiday=label, year=year), TRY_ITS_DATE)
    )


def feast_dates(scope: Scope, label: str, feast: Feast, year: int) -> list[Date]:
    check_listed(label, year, feast.years)
    dates = [scope.date_of(date.toordinal()) for date in feast.dates_in(year)]
    if not dates:
        raise not_listed(label, year)
    if isinstance(feast, Hebrew | Islamic):
        scope.note(msg("It begins at sunset on the evening before."))
    if isinstance(feast, Islamic):
        scope.note(EXPECTED)
    if country := _RECKONED_IN.get(type(feast)):
        # Translators: {country} is a bare name, so it may stand in brackets or after a colon.
        scope.note(msg("That is its date in {country}.", country=country))
    return dates
