"""Ranges and lists of dates, and the years in which a date falls on a weekday."""

from contextlib import suppress

from core.calendars import Date, Weekday, dates_written_as
from core.calendars.names import Year
from core.messages import Listed, joined, msg, msg_in, plural, text_of
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule, weekday_of
from core.reading.model import Asked, Reading
from core.reading.sequences import HALF_A_YEAR, MOST_LISTED, in_sequence, listed
from core.reading.tokens import Kind, Token, Tokens, shape_of, shape_pattern
from core.refusals import Incomplete, NoSuchDate, NotADate, OutOfRange

_DAYS = (Kind.NUMBER, Kind.ORDINAL)
_YEARS = (Kind.LONG_NUMBER, Kind.YEAR, Kind.SHORT_YEAR)
_LINKS = (Kind.ARTICLE, Kind.IN, Kind.EVERY)
_BARE_DAY = shape_pattern("WEEKDAY? DAY (?P<year>WITHIN? SURE_YEAR)?")
_WITH_MONTH = shape_pattern(
    """WEEKDAY? (?: (?P<day>DAY) (?: OF? MONTH | NUMBER) (?: WITHIN? SURE_YEAR)?
                  | SURE_YEAR? MONTH (?P<second>DAY) (?: WITHIN? SURE_YEAR)?)"""
)
# Not a count, or 今日から3日後 (three days from today) would be a range.
_SHORT_DATE = shape_pattern("(?! COUNT UNIT) [^NAMED_CALENDAR AGO BEYOND]{1,7}")
# A day of the month comes twelve times on each weekday in this many years, even 29 February.
_FIXED_YEARS = 400
# A feast that moves is slower to place, so fewer years are tried.
_MOVING_YEARS = 40


def _pieces(tokens: Tokens) -> tuple[list[list[Token]], list[bool | None]]:
    """The dates, and for each link whether it makes a range. A comma's is None."""
    dashes = sum(token.separator.endswith("-") for token in tokens[1:])
    pieces: list[list[Token]] = [[]]
    links: list[bool | None] = []
    for token in tokens:
        piece = pieces[-1]
        if token.kind in (Kind.AND, Kind.RANGE):
            pieces.append([])
            links.append(token[:2] == (Kind.RANGE, 0))
            continue
        dashed = token.separator.endswith("-") and (dashes == 1 or token.gap == " - ")
        after_weekday = len(piece) == 1 and piece[0].kind is Kind.WEEKDAY
        # A comma before a year is within a date, unless the dates begin with their years.
        before_year = token.kind in _YEARS and "-" not in tokens[-1].gap
        comma = (token.separator.endswith(",") or token.gap == " / ") and not (after_weekday or before_year)
        if piece and (dashed or comma):
            pieces.append([])
            links.append(dashed or None)
        pieces[-1].append(token if pieces[-1] else token._replace(gap=" "))
    return pieces, links


def _with_shared_month(pieces: list[list[Token]], at: int) -> Tokens:
    """A bare day takes the month of the next "16 March", or else of the last "March 14"."""
    piece = pieces[at]
    if not (bare := _BARE_DAY.fullmatch(shape_of(piece))):
        return piece
    day = next(token for token in piece if token.kind in _DAYS)
    for others, group in ((pieces[at + 1 :], "day"), (pieces[:at][::-1], "second")):
        other = next((each for each in others if not _BARE_DAY.fullmatch(shape_of(each))), [])
        if (match := _WITH_MONTH.fullmatch(shape_of(other))) and match[group]:
            place = match.start(group)
            if other[-1].kind in _YEARS and group == "second":
                break  # "May 5 1990-91"
            following = other[place + 1 :]
            if following and following[0].kind is Kind.NUMBER and following[0].separator != ".":
                break  # only "3.-5.2." is sure to have its day first
            shared = [*other[:place], day._replace(kind=other[place].kind, gap=other[place].gap), *following]
            year = piece[slice(*bare.span("year"))]
            return [token for token in shared if token.kind is not Kind.WEEKDAY] + year
    raise NoRule


def _range(scope: Scope, first: Date, last: Date) -> Readings:
    days = range(first.day_number, last.day_number + 1)
    if not days:
        raise NotADate(advised(msg("That range ends before it begins.")))
    scope.note(
        plural("That is {count} day, with both ends.", "That is {count} days, with both ends.", len(days))
    )
    dates = [first, last] if days[MOST_LISTED:] else [scope.date_of(number, first) for number in days]
    # Translators: a heading over a range of dates, such as "Wednesday to Friday".
    answer = msg_in(
        "a range of weekdays", "{first} to {last}", first=weekday_of(first), last=weekday_of(last)
    )
    return listed(scope, list(map(Reading, dates)), Asked.SEVERAL_DATES, answer)


@rule("(?P<lead>LEAD | RANGE | OF)? (?P<tokens>(?! BEYOND | LEAD) .{2,})")
def several_dates(scope: Scope, lead: Tokens, tokens: Tokens) -> Readings | None:
    """feb 3-5, from 28 December to 3 January, 5, 12 or 19 January"""
    pieces, links = _pieces(tokens)
    if not links or not all(_SHORT_DATE.fullmatch(shape_of(piece)) for piece in pieces):
        return None
    # "Tomorrow, 13 June" and "2, May 5" are not lists.
    has_numbers = all(any(token.kind in _DAYS for token in piece) for piece in pieces)
    if links == [None] and (not has_numbers or min(map(len, pieces)) == 1):
        return None
    is_range = links == [True] or (links == [False] and bool(lead) and lead[0].kind is Kind.RANGE)
    if True in links and links[1:]:
        return None  # more than one range, or a range within a list
    try:
        dates = [_with_shared_month(pieces, at) for at in range(len(pieces))]
        if is_range and dates != pieces and dates[0][-1].kind not in _YEARS:
            dates[0] = [*dates[0], *(token for token in dates[1][-1:] if token.kind in _YEARS)]
        # Two days of one month are in one year, so "March 16-14" does not run to the next March.
        readings = in_sequence(scope, dates, HALF_A_YEAR if dates != pieces or not is_range else 0)
    except Incomplete:
        return None
    if is_range:
        return _range(scope, readings[0].date, readings[1].date)
    weekdays = tuple(dict.fromkeys(weekday_of(reading.date) for reading in readings))
    either = any(token[:2] == (Kind.RANGE, 1) for token in tokens)
    how_many = plural("{count} date", "{count} dates", len(readings))
    answer = how_many if weekdays[3:] else text_of(Listed(weekdays, either))
    return listed(scope, readings, Asked.SEVERAL_DATES, answer)


def each_year(scope: Scope, tokens: Tokens, years: range, weekday: int | None = None) -> Readings | None:
    """A date without a year in each of these, until there is one more than can be listed."""
    part = scope.part(tokens)
    first, *others = part.resolve(tokens)
    if not part.year_was_missing or part.question:
        return None
    part.notes = [note for note in part.notes_without_missing_year() if note not in part.choice_notes]
    scope.adopt(part)
    if any(other.label != first.label for other in others):
        scope.note(msg("I took the likelier reading, {date}.", date=first.date))
    is_fixed = first.date in part.written
    found: Readings = []
    for year in years[: _FIXED_YEARS if is_fixed else _MOVING_YEARS]:
        with suppress(NoSuchDate, OutOfRange):
            if is_fixed:
                dates = list(dates_written_as(year, first.date.month, first.date.day, scope.calendar)[:1])
            else:
                readings = scope.part(tokens, year).resolve(tokens)
                dates = [reading.date for reading in readings if reading.label == first.label]
            found += [Reading(date, first.label) for date in dates if weekday in (None, weekday_of(date))]
        if found[MOST_LISTED + 1 :]:
            break
    else:
        if years[_MOVING_YEARS:] and not is_fixed:
            scope.note(msg("I looked no further than {year}.", year=Year(year)))
    return found


@rule(
    """RECURRENCE* (?P<body>[^RECURRENCE]+?) (?: WITHIN | LEAD | BEYOND | RANGE)?
    (?P<span>LONG_NUMBER (?: RANGE | AND) LONG_NUMBER) (?P<rest>[^LONG_NUMBER]*)
     | RECURRENCE+ (?P<plain>.* EVERY .*)"""
)
def years_on_weekday(
    scope: Scope, body: Tokens, span: Tokens, rest: Tokens, plain: Tokens
) -> Readings | None:
    """what years is 9 June a Saturday, Tuesday 14 March in the 1840s"""
    words = [token for token in (*body, *rest, *plain) if token.kind not in _LINKS]
    names = [token for token in words if token.kind in (Kind.WEEKDAY, Kind.WEEKDAYS)]
    date = [token for token in words if token not in names]
    if not date or names[1:] or not (names or span):
        return None
    today, way = scope.context.today, -1 if scope.past_tense else 1
    years = range(today.year, today.year + way * _FIXED_YEARS, way)
    if span:
        years = range(span[0].value, span[2].value + 1)
    try:
        found = each_year(scope, date, years if names else range(0), names[0].value if names else None)
    except NoRule:
        return None
    if found is None:
        return None
    if not names:
        advice = msg("Add its weekday to see which years fit: “Tuesday 14 March 184?”.")
        raise Incomplete(advised(msg("That date has no one year."), advice))
    if not span:
        found = [each for each in found if way * (each.date.day_number - scope.today().day_number) >= 0]
    if not found:
        raise NoSuchDate(
            advised(msg("That is not a {weekday} in any of those years.", weekday=Weekday(names[0].value)))
        )
    shown = tuple(dict.fromkeys(Year(reading.date.year) for reading in found))
    answer = msg("{years} and more", years=joined(", ", shown[:3])) if shown[3:] else text_of(Listed(shown))
    return listed(scope, found, Asked.YEARS_ON_WEEKDAY, answer)
