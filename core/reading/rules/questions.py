"""Questions that want more than a weekday: a count of days, or the dates that fall on a given weekday."""

from core.calendars import Date, Weekday
from core.calendars.names import Year
from core.messages import Listed, msg, plural
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Asked, Period, Reading
from core.reading.periods import days_of, only_weekday, period_ahead, period_of, pick_days
from core.reading.rules.ages import BIRTHDAYS
from core.reading.sequences import MOVING_YEARS, each_year, first_of_each, in_sequence
from core.reading.spans import WITHOUT_FIRST_DAY, WORKING_DAYS, span_text
from core.reading.tokens import (
    COMES_YEARLY,
    Cue,
    Kind,
    Token,
    Tokens,
    has_word_between,
    shape_of,
    shape_pattern,
)
from core.reading.words.lexicon import lexicon_of
from core.reading.yearless import one_date
from core.reading.years import next_or_last_in
from core.refusals import NoSuchDate

# Without "how many", "days after Easter" is an offset that lacks its count.
_ASK_BY_THEMSELVES = ("until", "till", "til", "to", "since", "between", "from")
_IN_ONE_UNIT = shape_pattern("IN NUMBER UNIT")
_MOST_SPLITS = 2
_UNTIL = ((Kind.BEYOND, -1), (Kind.LEAD, 1))
_SINCE = ((Kind.BEYOND, 1), (Kind.LEAD, -1), (Kind.LEAD, 0))
_OR = (Kind.RANGE, 1)
_UNITS = (Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS)


def _from_today_text(today: Date, date: Date, unit: Kind) -> str:
    days = date.day_number - today.day_number
    if unit is not Kind.DAYS and days:
        return span_text(today, date, unit)
    if days < 0:
        return plural("{count} day ago", "{count} days ago", -days)
    return plural("{count} day to go", "{count} days to go", days) if days else msg("That is today")


def _asks_by_itself(unit: Token, way: Token) -> bool:
    """Whether these two words ask for a count without "how many": "days until", "Wochen zwischen"."""
    if unit.text in lexicon_of("en").own:
        return way.text in _ASK_BY_THEMSELVES and unit.text.endswith("s")
    return way.kind is Kind.RANGE or (way.kind is Kind.LEAD and way.value != 0)


def _between(scope: Scope, dates: Tokens) -> Readings | None:
    links = [at for at, token in enumerate(dates) if token.kind in (Kind.AND, Kind.RANGE, Kind.BEYOND)]
    links.sort(key=lambda at: dates[at].kind is Kind.BEYOND)
    for at in links[:_MOST_SPLITS]:
        first, second = dates[:at], dates[at + 1 :]
        # In "the 3rd and 9 May" the month is shared.
        bare_day = any(len(end) == 1 and end[0].kind is Kind.ORDINAL for end in (first, second))
        joins = dates[at][:2] != _OR and dates[at].text not in ("after", "before")
        if first and second and joins and not bare_day:
            try:
                return in_sequence(scope, [first, second])
            except NoRule:
                continue
    return None


@rule("(?P<asks>HOW_MANY)? (?P<unit>UNIT) (?P<way>RANGE | BEYOND | AGO | LEAD)? (?P<dates>[^HOW_MANY]+)")
def count_of_days(scope: Scope, asks: Tokens, unit: Tokens, way: Tokens, dates: Tokens) -> Readings | None:
    """days until Christmas, how long ago was 9 Nov 1989, days between 1 May and 4 July"""
    word = way[0].text if way else ""
    if not (asks or (way and _asks_by_itself(unit[0], way[0]))):
        return None
    if not way and _IN_ONE_UNIT.fullmatch(shape_of(dates)):
        return None  # "how many days in a week" is not about a day a week from now
    if [token.text for token in dates[-2:]] in (["from", "now"], ["from", "today"]) and dates[2:]:
        dates, word = dates[:-2], word or "until"
    elif dates[-1].kind is Kind.AGO and dates[1:] and dates[-2].kind not in _UNITS:  # wie lange ist das her
        dates, word = dates[:-1], "ago"
    if unit[0].kind is Kind.WORKDAYS:
        scope.note(WORKING_DAYS)
    if pair := _between(scope, dates):
        days = abs(pair[1].date.day_number - pair[0].date.day_number)
        scope.note(WITHOUT_FIRST_DAY)
        scope.answer(Asked.DAYS_BETWEEN, span_text(pair[0].date, pair[1].date, unit[0].kind), days=(days,))
        return pair
    if word in ("between", "or", "after") or (word == "from" and not asks):
        return None
    is_until = word == "until" or (bool(way) and (way[0].kind is Kind.RANGE or way[0][:2] in _UNTIL))
    is_since = word == "ago" or (bool(way) and way[0][:2] in _SINCE and word != "from")
    cues = Cue.AHEAD if is_until else Cue.PAST if is_since else scope.cues
    # "Days until March" counts to its first day.
    today, period = scope.today(), period_ahead(scope, dates) if is_until else None
    if period and (start := days_of(scope, period).start) > today.day_number:
        readings = [Reading(scope.kept_date(start))]
    else:
        readings = one_date(scope, dates, cues | scope.cues & COMES_YEARLY, BIRTHDAYS)
    counts = [reading.date.day_number - today.day_number for reading in readings]
    answers = (_from_today_text(today, reading.date, unit[0].kind) for reading in readings)
    asked = Asked.DAYS_SINCE if counts[0] < 0 else Asked.DAYS_UNTIL
    scope.answer(asked, *answers, days=tuple(map(abs, counts)))
    return readings


@rule(
    """(?P<asks>RECURRENCE+ WHICH?)
    (?: (?P<date>[^WEEKDAY RECURRENCE]+?) WITHIN? (?P<name>WEEKDAY)
      | (?P<first>WEEKDAY) (?P<then>[^WEEKDAY RECURRENCE]+))"""
)
def falls_on(
    scope: Scope, asks: Tokens, date: Tokens, name: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """next time Christmas is on a Sunday, when was July 4 last on a Monday"""
    tokens, typed = date or then, (name or first)[0]
    weekday, today = Weekday(typed.value), scope.today()
    way = next((word.value for word in asks if word.value), -1 if scope.past_tense else 1)
    if len(tokens) == 1 and tokens[0].kind in (Kind.NUMBER, Kind.ORDINAL):
        return scope.resolve([typed.meaning(Kind.NEXT, way), typed, *tokens])
    # "When is 14 March 1990 next on a Saturday" asks about 14 March.
    asks_again = any(word.value for word in asks) or bool(scope.cues & COMES_YEARLY)
    years = range(today.year, today.year + way * MOVING_YEARS, way)
    if not (yearly := each_year(scope, tokens, years, drops_year=asks_again)):
        return scope.resolve([*tokens, typed])
    if not (readings := first_of_each(scope, yearly, way, weekday)):
        raise NoSuchDate(advised(msg("That is not a {weekday} in any year that I tried.", weekday=weekday)))
    shown = Listed(tuple(dict.fromkeys(Year(reading.date.year) for reading in readings)), either=True)
    scope.answer(Asked.NEXT_ON_WEEKDAY if way > 0 else Asked.LAST_ON_WEEKDAY, next_or_last_in(way, shown))
    return readings


@rule(
    """(?P<date>HOLIDAY | DAY OF? MONTH | MONTH DAY | (?P<birth>YEARLESS OF? SURE_YEAR))
    WITHIN? (?P<name>WEEKDAY)"""
)
def when_on_weekday(scope: Scope, date: Tokens, name: Tokens, birth: Tokens) -> Readings | None:
    """wann fällt Weihnachten auf einen Sonntag, quand mon anniversaire 14 mars 1990 tombe un samedi"""
    is_birthday = scope.cues & COMES_YEARLY and not scope.cues & (Cue.PAST | Cue.WHETHER)
    asks_when = is_birthday if birth else Cue.AHEAD in scope.cues
    if not asks_when or not has_word_between(date[-1], name[0]) or len(date) + 2 < scope.length:
        return None
    return scope.resolve([name[0].meaning(Kind.RECURRENCE, 0), *date, *name])


def _is_plural(name: Token, day: Token) -> bool:
    thirteenths = day.text == "13" and day.end - day.start == len("13ths") and name.text.startswith("fri")
    return name.kind is Kind.WEEKDAYS or thirteenths


@rule(
    """(?P<asks>HOW_MANY | RECURRENCE)?
    (?: (?P<name>WEEKDAY | WEEKDAYS) (?P<day>DAY) (?P<year>WITHIN? (?: SURE_YEAR | RELATIVE_YEAR))?
      | (?P<lead>IN? (?: SURE_YEAR | RELATIVE_YEAR))
        (?P<rest>(?: WEEKDAY | WEEKDAYS) DAY | ORDINAL WEEKDAY))"""
)
def all_in_year(
    scope: Scope, asks: Tokens, name: Tokens, day: Tokens, year: Tokens, lead: Tokens, rest: Tokens
) -> Readings | None:
    """Friday the 13ths in 2027, how many Friday the 13ths next year"""
    word, number = (name[0], day[0]) if name else sorted(rest, key=lambda token: token.kind is Kind.ORDINAL)
    several = (bool(asks) and asks[0].kind is Kind.HOW_MANY) or _is_plural(word, number)
    # "Monday 21 2020" has more likely lost its month.
    if not (several or ((year or lead) and number.value == 13)):
        return None
    period = period_of(scope, year or lead) if year or lead else None
    within = period.year if period else scope.today().year
    weekday = Weekday(word.value)
    days = pick_days(scope, Period(within), lambda days: only_weekday(days, weekday), weekday)
    dates = [date for date in days if date.day == number.value and date.calendar is days[0].calendar]
    if not dates:
        raise NoSuchDate(advised(msg("{period} has no such day.", period=Year(within))))
    # Translators: a heading. It answers "how many Friday the 13ths are there in 2027?".
    answer = plural("{count} time in {year}", "{count} times in {year}", len(dates), year=Year(within))
    scope.answer(Asked.ALL_IN_YEAR, answer)
    return [Reading(date) for date in dates]
