"""From typed text to readings: clean it, look up the words, and let the rules resolve them."""

from collections.abc import Callable
from dataclasses import replace

from core.calendars import Calendar, Changeover, Date, dates_written_as
from core.reading.cleaning import clean
from core.reading.complaints import EXAMPLE, UNREADABLE
from core.reading.grammar import NO_YEAR, Readings, Scope
from core.reading.model import Context, Period, Reading, Understanding
from core.reading.ordinary import ordinary_date
from core.reading.paraphrases import paraphrased
from core.reading.periods import period_of
from core.reading.rules import RULES
from core.reading.surroundings import strip_surroundings
from core.reading.tokens import Kind, Tokens
from core.reading.vocabulary import Result, interpret
from core.reading.words.languages import LOCALES, language_of
from core.reading.years import year_of
from core.refusals import NoSuchDate, NotADate, OutOfRange, TooLong

MAX_LENGTH = 200
_CALENDARS = tuple(Calendar)
# Until 1752 the English year began on 25 March.
_LAST_LATE_NEW_YEAR = 1751


def exact_text(date: Date) -> str:
    """Text that reads back as this date alone, without notes, whatever the asker's settings.

    >>> exact_text(Date(1066, 10, 14, Calendar.JULIAN))
    '14 October 1066 Julian'
    """
    return f"{date} {date.calendar.label}"


def read(text: str, context: Context) -> Understanding:
    """Every day the text can mean, or a `Refusal`.

    >>> [str(reading.date) for reading in read("03/04/2025", Context(Date(2026, 1, 1))).readings]
    ['4 March 2025', '3 April 2025']
    """
    if len(text) <= MAX_LENGTH and (date := ordinary_date(text)):
        dates = dates_written_as(date.year, date.month, date.day, context.calendar)
        return Understanding(tuple(map(Reading, dates)))
    understanding = _read_with(_understand, text, context)
    if understanding.notes and text == exact_text(understanding.readings[0].date):
        return Understanding(understanding.readings)
    return understanding


def read_period(text: str, context: Context) -> Period:
    """The month or year that the text names. A full date gives its month."""
    try:
        return _read_with(_understand_period, text, context)
    except NotADate:
        raise NotADate("I couldn't read that as one month or year. Try “August 1914” or “1752”.") from None


def with_known_locale(context: Context) -> Context:
    return context if context.locale in LOCALES else replace(context, locale="en-US")


def _read_with(understand: Callable[[Scope, Tokens], Result], text: str, context: Context) -> Result:
    if len(text) > MAX_LENGTH:
        raise TooLong(f"That is over {MAX_LENGTH} characters, too long for a date. {EXAMPLE}")
    context = with_known_locale(context)
    cleaned = clean(text)
    if len(cleaned) > 2 * MAX_LENGTH:  # some ligatures unfold into whole phrases
        raise NotADate(UNREADABLE)
    bare = strip_surroundings(paraphrased(cleaned))

    def attempt(tokens: Tokens) -> Result:
        scope = Scope(RULES, context, context.calendar, context.today.year, bare.past_tense)
        if bare.had_zone:
            scope.note("I kept the day as written, whatever its time zone.")
        return understand(scope, _without_calendar_tag(scope, tokens))

    try:
        return interpret(bare.text, language_of(context.locale), attempt)
    except (NoSuchDate, OutOfRange) as refusal:
        # The calendars give the cause, but no example.
        if "“" in str(refusal):
            raise
        raise type(refusal)(f"{refusal} {EXAMPLE}") from None


def _without_calendar_tag(scope: Scope, tokens: Tokens) -> Tokens:
    """Put a "Julian" or "N.S." at either end of the text in force."""
    if len(tokens) < 2 or Kind.CALENDAR not in (tokens[0].kind, tokens[-1].kind):
        return tokens
    tag, rest = (tokens[0], tokens[1:]) if tokens[0].kind is Kind.CALENDAR else (tokens[-1], tokens[:-1])
    calendar = _CALENDARS[tag.value]
    if scope.calendar not in (None, calendar):
        chosen = "country" if isinstance(scope.calendar, Changeover) else "calendar"
        scope.note(f"The date says {calendar.label}, so I used that instead of the chosen {chosen}.")
    scope.calendar = calendar
    scope.old_style = calendar is Calendar.JULIAN and tag.text.startswith("o")
    return rest[:-1] if rest[-1].kind is Kind.IN else rest


def _with_next_years(scope: Scope, tokens: Tokens, readings: Readings) -> Readings:
    """Said in November, "two weeks from 15 January" is as likely to look ahead as back."""
    year = scope.default_year
    if readings[1:] or readings[0].date.day_number >= scope.context.today.day_number:
        return readings
    try:
        later = scope.trial(year + 1).resolve(tokens)
    except NoSuchDate:
        return readings
    if later[1:] or later[0].date == readings[0].date:
        return readings
    scope.notes = scope.notes_without_missing_year()
    scope.note(f"{NO_YEAR} and this year's is past, so here is next year's too.")
    return [
        Reading(reading.date, f"{reading.label or 'from the date in'} {number}")
        for reading, number in ((readings[0], year), (later[0], year + 1))
    ]


def _understand(scope: Scope, tokens: Tokens) -> Understanding:
    readings = scope.resolve(tokens)
    if scope.was_offset and scope.year_was_missing:
        readings = _with_next_years(scope, tokens, readings)
    date = readings[0].date
    if scope.old_style and date.year <= _LAST_LATE_NEW_YEAR and (date.month, date.day) < (3, 25):
        scope.note("I took the year to begin on 1 January; old English records begin it on 25 March.")
    return Understanding(tuple(readings), tuple(scope.notes), scope.depends_on_zone)


def _understand_period(scope: Scope, tokens: Tokens) -> Period:
    kinds = [token.kind for token in tokens]
    if kinds == [Kind.NUMBER]:
        period = Period(year_of(scope, tokens))
    elif (kinds == [Kind.LONG_NUMBER] and len(tokens[0].text) > 6) or not (named := period_of(scope, tokens)):
        first, *others = (reading.date for reading in scope.resolve(tokens))
        period = Period(first.year, first.month)
        if any(Period(other.year, other.month) != period for other in others):
            scope.note(f"I took the likelier reading, {first}.")
    else:
        period = named
    return replace(period, notes=tuple(scope.notes), calendar=scope.typed_calendar)
