"""Feasts of other calendars, and the refusals for a year that a holiday has no date in."""

from core.calendars import Date
from core.calendars.conversions import hijri_day
from core.calendars.names import Country, Year
from core.calendars.others import AT_SUNSET, OTHER_CALENDARS
from core.messages import msg
from core.reading.complaints import TRY_ITS_DATE, advised
from core.reading.grammar import Scope
from core.reading.words.feasts import Chinese, Feast, Hebrew, Indian, Islamic, Korean, Persian
from core.refusals import NoSuchDate, OutOfRange

_RECKONED_IN: dict[type, Country] = {
    Chinese: Country("CN", "China"),
    Indian: Country("IN", "India"),
    Islamic: Country("SA", "Saudi Arabia"),
    Korean: Country("KR", "South Korea"),
    Persian: Country("IR", "Iran"),
}
EXPECTED = msg("The real date may differ by a day, because it depends on seeing the new moon.")


def not_yet_kept(label: str, since: int) -> NoSuchDate:
    cause = msg("{holiday} had no settled date before {year}.", holiday=label, year=Year(since))
    return NoSuchDate(advised(cause, msg("Try it with {year} or a later year.", year=Year(since))))


def check_listed(label: str, year: int, years: range) -> None:
    if year not in years:
        values = {"holiday": label, "first": years[0], "last": years[-1]}
        cause = msg("I have the dates of {holiday} from {first} to {last}.", **values)
        raise OutOfRange(advised(cause, TRY_ITS_DATE))


def not_listed(label: str, year: int) -> NoSuchDate:
    return NoSuchDate(
        advised(msg("I have no date for {holiday} in {year}.", holiday=label, year=year), TRY_ITS_DATE)
    )


def feast_dates(scope: Scope, label: str, feast: Feast, year: int) -> list[Date]:
    # "Ramadan 1448" and "Passover 5787" give the year of the feast's own calendar.
    if isinstance(feast, Islamic) and year in OTHER_CALENDARS["hijri"].years:
        days = [hijri_day(year, feast.month, feast.day)]
    elif isinstance(feast, Hebrew) and year in OTHER_CALENDARS["hebrew"].years:
        days = [feast.date_in_hebrew_year(year)]
    else:
        check_listed(label, year, feast.years)
        days = feast.dates_in(year)
    dates = [scope.date_of(day.toordinal()) for day in days]
    if not dates:
        raise not_listed(label, year)
    if isinstance(feast, Hebrew | Islamic):
        scope.note(AT_SUNSET)
    if isinstance(feast, Islamic):
        scope.note(EXPECTED)
    if country := _RECKONED_IN.get(type(feast)):
        # Translators: {country} is a bare name, so it may stand in brackets or after a colon.
        scope.note(msg("That is its date in {country}.", country=country))
    return dates
