"""From typed text to readings: clean it, look up the words, and let the rules resolve them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from core.calendars import CHANGEOVERS, Calendar, Changeover, Date, dates_written_as
from core.calendars.months import DEFAULT_RECKONING, month_dates
from core.calendars.names import YearMonth
from core.messages import message_of, msg
from core.reading.cleaning import clean
from core.reading.complaints import EXAMPLE, UNREADABLE, advised, try_either, try_this
from core.reading.grammar import Readings, Scope
from core.reading.model import Context, Period, Reading, Understanding
from core.reading.old_style import with_old_style
from core.reading.ordinary import ordinary_date
from core.reading.paraphrases import paraphrased
from core.reading.periods import period_of
from core.reading.picks import settled, text_and_pick
from core.reading.rules import RULES
from core.reading.surroundings import strip_surroundings
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.vocabulary import Result, interpret
from core.reading.words.languages import LOCALES, language_of
from core.reading.words.lexicon import lexicon_of
from core.reading.yearless import in_likeliest_year
from core.reading.years import year_of
from core.refusals import Advised, NoSuchDate, NotADate, OutOfRange, TooLong

MAX_LENGTH = 200
_CALENDARS = tuple(Calendar)
# Until 1752 the English year began on 25 March.
_LAST_LATE_NEW_YEAR = 1751
_LAST_SWITCH = max(changeover.last_julian.year for changeover in CHANGEOVERS.values())


def exact_text(date: Date) -> str:
    """Text that reads back as this date alone, without notes, whatever the asker's settings.

    >>> exact_text(Date(1066, 10, 14, Calendar.JULIAN))
    '14 October 1066 Julian'
    """
    return f"{date} {date.calendar.value.title()}"


def read(text: str, context: Context) -> Understanding:
    """Every day the text can mean, or a `Refusal`.

    >>> [str(reading.date) for reading in read("03/04/2025", Context(Date(2026, 1, 1))).readings]
    ['4 March 2025', '3 April 2025']
    """
    if len(text) <= MAX_LENGTH and (plain := _read_ordinary(text, context)):
        return plain
    text, pick = text_and_pick(text)
    understanding = _read_with(partial(_understand, pick=pick), text, context)
    if understanding.notes and text == exact_text(understanding.readings[0].date):
        return Understanding(understanding.readings)
    return understanding


def read_period(text: str, context: Context) -> Period:
    """The month or year that the text names. A full date gives its month."""
    try:
        return _read_with(_understand_period, text, context)
    except NotADate:
        cause = msg("I couldn't read that as one month or year.")
        raise NotADate(advised(cause, try_either(YearMonth(1914, 8), 1752))) from None


def with_known_locale(context: Context) -> Context:
    return context if context.locale in LOCALES else replace(context, locale="en-US")


def _read_ordinary(text: str, context: Context) -> Understanding | None:
    locale = with_known_locale(context).locale
    if not (date := ordinary_date(text, language_of(locale))):
        return None
    try:
        dates = dates_written_as(date.year, date.month, date.day, context.calendar)
    except NoSuchDate:  # the rules refuse it too, and offer the nearest day that did happen
        return None
    plain = Understanding(tuple(map(Reading, dates)))
    if date.year > _LAST_SWITCH or context.calendar:
        return plain
    return with_old_style(plain, list(dates), locale)


def _read_with(understand: Callable[[Scope, Tokens], Result], text: str, context: Context) -> Result:
    if len(text) > MAX_LENGTH:
        raise TooLong(advised(msg("That is over {limit} characters, too long for a date.", limit=MAX_LENGTH)))
    context = with_known_locale(context)
    cleaned = clean(text)
    if len(cleaned) > 2 * MAX_LENGTH:  # some ligatures unfold into whole phrases
        raise NotADate(UNREADABLE)
    language = language_of(context.locale)
    bare = strip_surroundings(paraphrased(cleaned), () if language == "en" else lexicon_of(language).own)

    def attempt(tokens: Tokens) -> Result:
        cues = bare.cues
        if tokens and tokens[0].kind is Kind.CHAT:
            cues, tokens = cues | tokens[0].value, tokens[1:]
        past = Cue.PAST in cues and Cue.FUTURE not in cues
        scope = Scope(
            RULES, context, context.calendar, context.today.year, past, cues=cues, length=len(tokens)
        )
        if bare.had_zone:
            scope.note(msg("I kept the day as written, whatever its time zone."))
        return understand(scope, _without_calendar_tag(scope, tokens))

    try:
        return interpret(bare.text, language, attempt, context.locale)
    except (NoSuchDate, OutOfRange) as refusal:
        # The calendars give the cause, but no example.
        if isinstance(message_of(refusal), Advised):
            raise
        nearest = getattr(refusal, "nearest", None)
        raise type(refusal)(advised(message_of(refusal), try_this(nearest) if nearest else EXAMPLE)) from None


def _without_calendar_tag(scope: Scope, tokens: Tokens) -> Tokens:
    """Put a "Julian" or "N.S." at either end of the text in force."""
    if len(tokens) < 2 or Kind.CALENDAR not in (tokens[0].kind, tokens[-1].kind):
        return tokens
    tag, rest = (tokens[0], tokens[1:]) if tokens[0].kind is Kind.CALENDAR else (tokens[-1], tokens[:-1])
    calendar = _CALENDARS[tag.value]
    if isinstance(scope.calendar, Changeover):
        scope.note(
            msg(
                "The date says {calendar}, so I used that instead of the chosen country.",
                calendar=calendar.label,
            )
        )
    elif scope.calendar not in (None, calendar):
        scope.note(
            msg(
                "The date says {calendar}, so I used that instead of the chosen calendar.",
                calendar=calendar.label,
            )
        )
    scope.calendar = calendar
    scope.old_style = calendar is Calendar.JULIAN and tag.text.startswith("o")
    return rest[:-1] if rest[-1].kind is Kind.IN else rest


def _readings(scope: Scope, tokens: Tokens) -> Readings:
    readings = scope.resolve(tokens)
    return in_likeliest_year(scope, tokens, readings) if scope.year_was_missing else readings


def _understand(scope: Scope, tokens: Tokens, pick: Date | None) -> Understanding:
    readings = _readings(scope, tokens)
    if pick:
        readings = settled(scope, readings, pick)
    date = readings[0].date
    if scope.old_style and date.year <= _LAST_LATE_NEW_YEAR and (date.month, date.day) < (3, 25):
        scope.note(msg("I took the year to begin on 1 January; old English records begin it on 25 March."))
    understanding = Understanding(
        tuple(readings),
        tuple(scope.notes),
        scope.depends_on_zone,
        scope.question,
        bases=tuple(scope.bases),
        year_notes=tuple(note for note in scope.notes if note in scope.year_notes),
    )
    if date.year > _LAST_SWITCH or scope.calendar or scope.question:
        return understanding
    written = [reading.date for reading in readings if reading.date in scope.written]
    return with_old_style(understanding, written, scope.context.locale)


def _understand_period(scope: Scope, tokens: Tokens) -> Period:
    kinds = [token.kind for token in tokens]
    if kinds == [Kind.NUMBER]:
        period = Period(year_of(scope, tokens))
    elif (kinds == [Kind.LONG_NUMBER] and len(tokens[0].text) > 6) or not (named := period_of(scope, tokens)):
        first, *others = (reading.date for reading in _readings(scope, tokens))
        period = Period(first.year, first.month)
        if any(Period(other.year, other.month) != period for other in others):
            scope.note(msg("I took the likelier reading, {date}.", date=first))
        # A dual year makes a date Julian without saying so.
        if first not in month_dates(first.year, first.month, scope.calendar or DEFAULT_RECKONING):
            scope.calendar = first.calendar
    else:
        period = named
    return replace(period, notes=tuple(scope.notes), calendar=scope.typed_calendar)
