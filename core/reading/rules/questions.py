"""Questions that want more than a weekday: a count of days, or the dates that fall on a given weekday."""

from dataclasses import replace

from core.calendars import Weekday
from core.calendars.names import Year
from core.messages import Listed, msg, plural, text_of
from core.reading.complaints import NoRule, advised
from core.reading.grammar import DAY_FIRST, MONTH_FIRST, Readings, Scope, rule, weekday_of
from core.reading.model import Asked, Period, Question, Reading
from core.reading.periods import only_weekday, period_of, pick_days
from core.reading.tokens import Cue, Kind, Token, Tokens
from core.reading.yearless import in_likeliest_year
from core.refusals import NoSuchDate, OutOfRange

# Without "how many", "days after Easter" is an offset that lacks its count.
_ASK_BY_THEMSELVES = ("until", "till", "til", "to", "since", "between", "from")
# A date comes back to a weekday within 40 years, even 29 February across a century.
_YEARS_TO_SEARCH = 41
_MOST_SPLITS = 2
_UNITS = (Kind.DAYS, Kind.WEEKS, Kind.MONTHS, Kind.YEARS)


def _days_text(days: int, unit: Token) -> str:
    """In weeks and days, if weeks were asked for."""
    weeks, rest = divmod(days, 7) if unit.kind is Kind.WEEKS else (0, days)
    parts = [plural("{count} week", "{count} weeks", weeks)] if weeks else []
    parts += [plural("{count} day", "{count} days", rest)] if rest or not weeks else []
    return text_of(Listed(tuple(parts)))


def _from_today_text(days: int, unit: Token) -> str:
    if unit.kind is Kind.WEEKS and days:
        return _days_text(abs(days), unit)
    if days < 0:
        return plural("{count} day ago", "{count} days ago", -days)
    return plural("{count} day to go", "{count} days to go", days) if days else msg("That is today")


def _alone(scope: Scope, tokens: Tokens, year: int, cues: Cue = Cue.NONE) -> tuple[Scope, Readings]:
    """The readings of one date of a question, in a scope of its own."""
    trial = replace(scope.trial(year), past_tense=Cue.PAST in cues, cues=cues, length=len(tokens))
    return trial, trial.resolve(tokens)


def _order_shown(tokens: Tokens) -> str:
    """The order of 25/12 or 12/25, which the other date of a pair will share."""
    if [token.kind for token in tokens[:2]] != [Kind.NUMBER] * 2:
        return ""
    return DAY_FIRST if tokens[0].value > 12 else MONTH_FIRST if tokens[1].value > 12 else ""


def _likelier(scope: Scope, readings: Readings, order: str) -> Reading:
    chosen = next((reading for reading in readings if reading.label == order), readings[0])
    if readings[1:]:
        scope.note(msg("I took the likelier reading, {date}.", date=chosen.date))
    return chosen


def _pair(scope: Scope, first: Tokens, second: Tokens) -> Readings:
    """An end without a year takes the one that makes the shortest span forwards."""
    ends = (first, second)
    found = [_alone(scope, tokens, scope.default_year, scope.cues & Cue.BIRTH) for tokens in ends]
    lacking = [index for index in (0, 1) if found[index][0].year_was_missing]
    if lacking:
        loose = lacking[-1]
        anchor, way = found[1 - loose][1][0].date, 1 if loose else -1
        for year in (anchor.year, anchor.year + way):
            found[loose] = _alone(scope, ends[loose], year)
            if way * (found[loose][1][0].date.day_number - anchor.day_number) >= 0:
                break
    for trial, _ in found:
        scope.adopt(trial)
    order = _order_shown(first) or _order_shown(second)
    start, end = (_likelier(scope, readings, order) for _, readings in found)
    return [start, end]


def _between(scope: Scope, dates: Tokens) -> Readings | None:
    links = [at for at, token in enumerate(dates) if token.kind in (Kind.AND, Kind.RANGE, Kind.BEYOND)]
    links.sort(key=lambda at: dates[at].kind is Kind.BEYOND)
    for at in links[:_MOST_SPLITS]:
        first, second = dates[:at], dates[at + 1 :]
        # In "the 3rd and 9 May" the month is shared.
        bare_day = any(len(end) == 1 and end[0].kind is Kind.ORDINAL for end in (first, second))
        joins = dates[at].text not in ("or", "after", "before")
        if first and second and joins and not bare_day:
            try:
                return _pair(scope, first, second)
            except NoRule:
                continue
    return None


@rule("(?P<asks>HOW_MANY)? (?P<unit>UNIT) (?P<way>RANGE | BEYOND | AGO)? (?P<dates>[^HOW_MANY]+)")
def count_of_days(scope: Scope, asks: Tokens, unit: Tokens, way: Tokens, dates: Tokens) -> Readings | None:
    """days until Christmas, how long ago was 9 Nov 1989, days between 1 May and 4 July"""
    word = way[0].text if way else ""
    if not asks and (word not in _ASK_BY_THEMSELVES or not unit[0].text.endswith("s")):
        return None
    if [token.text for token in dates[-2:]] in (["from", "now"], ["from", "today"]) and dates[2:]:
        dates, word = dates[:-2], word or "until"
    elif dates[-1].kind is Kind.AGO and dates[1:] and dates[-2].kind not in _UNITS:  # wie lange ist das her
        dates, word = dates[:-1], "ago"
    if pair := _between(scope, dates):
        days = abs(pair[1].date.day_number - pair[0].date.day_number)
        scope.note(msg("The count leaves out the first day and includes the last."))
        scope.question = Question(Asked.DAYS_BETWEEN, _days_text(days, unit[0]), (days,))
        return pair
    if word in ("between", "or", "after") or (word == "from" and not asks):
        return None
    is_until = bool(way) and (way[0].kind is Kind.RANGE or way[0][:2] == (Kind.BEYOND, -1))
    is_since = word == "ago" or (bool(way) and way[0][:2] == (Kind.BEYOND, 1) and word != "from")
    cues = Cue.AHEAD if is_until or word == "until" else Cue.PAST if is_since else scope.cues
    trial, readings = _alone(scope, dates, scope.default_year, cues | scope.cues & Cue.BIRTH)
    if trial.year_was_missing:
        readings = in_likeliest_year(trial, dates, readings)
    scope.adopt(trial)
    today = scope.today().day_number
    counts = tuple(reading.date.day_number - today for reading in readings)
    answer = Listed(tuple(_from_today_text(days, unit[0]) for days in dict.fromkeys(counts)), either=True)
    asked = Asked.DAYS_SINCE if counts[0] < 0 else Asked.DAYS_UNTIL
    scope.question = Question(asked, text_of(answer), tuple(map(abs, counts)))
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
        return scope.resolve([typed._replace(kind=Kind.NEXT, value=way), typed, *tokens])
    trial, readings = _alone(scope, tokens, today.year)
    if not trial.year_was_missing:
        return scope.resolve([*tokens, typed])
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
