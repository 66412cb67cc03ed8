"""Questions that want more than a weekday: a count of days, or the dates that fall on a given weekday."""

from core.calendars import Date, Weekday
from core.calendars.names import Year
from core.messages import Listed, msg, plural, text_of
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule, weekday_of
from core.reading.model import Asked, Period, Question, Reading
from core.reading.periods import only_weekday, period_of, pick_days
from core.reading.rules.ages import next_anniversaries
from core.reading.sequences import in_sequence
from core.reading.spans import WORKING_DAYS, span_text
from core.reading.tokens import Cue, Kind, Token, Tokens
from core.reading.yearless import one_date
from core.refusals import NoSuchDate, OutOfRange

# Without "how many", "days after Easter" is an offset that lacks its count.
_ASK_BY_THEMSELVES = ("until", "till", "til", "to", "since", "between", "from")
# A date comes back to a weekday within 40 years, even 29 February across a century.
_YEARS_TO_SEARCH = 41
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


def _alone(scope: Scope, tokens: Tokens, year: int, cues: Cue = Cue.NONE) -> tuple[Scope, Readings]:
    """The readings of one date of a question, in a scope of its own."""
    trial = scope.part(tokens, year, cues)
    return trial, trial.resolve(tokens)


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
    if not asks and (word not in _ASK_BY_THEMSELVES or not unit[0].text.endswith("s")):
        return None
    if [token.text for token in dates[-2:]] in (["from", "now"], ["from", "today"]) and dates[2:]:
        dates, word = dates[:-2], word or "until"
    elif dates[-1].kind is Kind.AGO and dates[1:] and dates[-2].kind not in _UNITS:  # wie lange ist das her
        dates, word = dates[:-1], "ago"
    if unit[0].kind is Kind.WORKDAYS:
        scope.note(WORKING_DAYS)
    if pair := _between(scope, dates):
        days = abs(pair[1].date.day_number - pair[0].date.day_number)
        scope.note(msg("The count leaves out the first day and includes the last."))
        answer = span_text(pair[0].date, pair[1].date, unit[0].kind)
        scope.question = Question(Asked.DAYS_BETWEEN, answer, (days,))
        return pair
    if word in ("between", "or", "after") or (word == "from" and not asks):
        return None
    is_until = bool(way) and (way[0].kind is Kind.RANGE or way[0][:2] in _UNTIL)
    is_since = word == "ago" or (bool(way) and way[0][:2] in _SINCE and word != "from")
    cues = Cue.AHEAD if is_until or word == "until" else Cue.PAST if is_since else scope.cues
    # "Days until my birthday, 3 July 1985" looks to the next one.
    comes_again = scope.cues & (Cue.BIRTH | Cue.YEARLY) and (is_until or word == "until")
    if comes_again and dates[1:] and dates[0].kind is Kind.NEXT:
        dates = dates[1:]
    readings = one_date(scope, dates, cues | scope.cues & Cue.BIRTH)
    today = scope.today()
    if comes_again:
        readings = next_anniversaries(scope, readings)
    counts = tuple(reading.date.day_number - today.day_number for reading in readings)
    texts = {
        days: _from_today_text(today, each.date, unit[0].kind)
        for days, each in zip(counts, readings, strict=True)
    }
    asked = Asked.DAYS_SINCE if counts[0] < 0 else Asked.DAYS_UNTIL
    scope.question = Question(
        asked, text_of(Listed(tuple(texts.values()), either=True)), tuple(map(abs, counts))
    )
    return readings


def day_and_month(scope: Scope, readings: Readings, like: Token) -> Tokens:
    """The tokens of the likeliest reading without its year."""
    date = readings[0].date
    if any((other.date.month, other.date.day) != (date.month, date.day) for other in readings):
        scope.note(msg("I took the likelier reading, {date}.", date=date))
    return [
        like._replace(kind=Kind.MONTH, value=date.month),
        like._replace(kind=Kind.ORDINAL, value=date.day),
    ]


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
        return scope.resolve([typed._replace(kind=Kind.NEXT, value=way), typed, *tokens])
    trial, readings = _alone(scope, tokens, today.year)
    if not trial.year_was_missing:
        # "When is 14 March 1990 next on a Saturday" asks about 14 March.
        asks_again = any(word.value for word in asks) or scope.cues & (Cue.BIRTH | Cue.YEARLY)
        if not asks_again or readings[0].date not in trial.written:
            return scope.resolve([*tokens, typed])
        tokens = day_and_month(scope, readings, typed)
        trial, readings = _alone(scope, tokens, today.year)
    labels = dict.fromkeys(reading.label for reading in readings)
    found: dict[str, Reading] = {}
    for year in range(today.year, today.year + way * _YEARS_TO_SEARCH, way):
        try:
            readings = _alone(scope, tokens, year)[1]
        except (NoSuchDate, OutOfRange):
            continue
        for reading in readings[::way]:
            if way * (reading.date.day_number - today.day_number) > 0 and weekday_of(reading.date) is weekday:
                found.setdefault(reading.label, reading)
        if len(found) == len(labels):
            break
    if not found:
        cause = msg("I found no year near ours in which that is a {weekday}.", weekday=weekday)
        raise NoSuchDate(advised(cause))
    trial.notes = trial.notes_without_missing_year()
    scope.adopt(trial)
    readings = [found[label] for label in labels if label in found]
    years = Listed(tuple(dict.fromkeys(Year(reading.date.year) for reading in readings)), either=True)
    # Translators: a heading. It answers "when is Christmas next (last) on a Sunday?".
    answer = msg("Next in {year}", year=years) if way > 0 else msg("Last in {year}", year=years)
    scope.question = Question(Asked.NEXT_ON_WEEKDAY if way > 0 else Asked.LAST_ON_WEEKDAY, answer)
    return readings


@rule("(?P<date>HOLIDAY | DAY OF? MONTH | MONTH DAY) WITHIN? (?P<name>WEEKDAY)")
def when_on_weekday(scope: Scope, date: Tokens, name: Tokens) -> Readings | None:
    """wann fällt Weihnachten auf einen Sonntag"""
    has_words_between = name[0].start - date[-1].end > len(name[0].gap)
    if Cue.AHEAD not in scope.cues or not has_words_between or len(date) + 2 < scope.length:
        return None
    return scope.resolve([name[0]._replace(kind=Kind.RECURRENCE, value=0), *date, *name])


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
    scope.question = Question(Asked.ALL_IN_YEAR, answer)
    return [Reading(date) for date in dates]
