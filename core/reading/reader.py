"""From a typed date to its readings: clean it, look up the words, and let the rules resolve them."""

import re
from collections.abc import Callable
from dataclasses import replace

from core.calendars import Changeover, Date, dates_written_as
from core.calendars.months import DEFAULT_RECKONING, month_dates
from core.calendars.names import YearMonth
from core.messages import message_of, msg
from core.reading.calendar_tags import without_tag
from core.reading.cleaning import clean
from core.reading.clocks import AS_WRITTEN
from core.reading.complaints import EXAMPLE, UNREADABLE, NoRule, advised, try_either, try_this
from core.reading.grammar import Readings, Scope
from core.reading.model import Context, Order, Period, Reading, Understanding
from core.reading.old_style import LAST_SWITCH, late_new_year, with_calendar_notes, with_old_style
from core.reading.ordinary import ordinary_date
from core.reading.paraphrases import paraphrased, with_calendar_of_digits
from core.reading.periods import period_of
from core.reading.rules import RULES
from core.reading.surroundings import Bare, strip_surroundings
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.vocabulary import Result, interpret
from core.reading.words.languages import LOCALES, MONTH_BEFORE_DAY_LOCALES, language_of
from core.reading.words.lexicon import lexicon_of
from core.reading.yearless import whole_text
from core.reading.years import took_likelier, year_of
from core.refusals import Advised, NoSuchDate, NotADate, OutOfRange, TooLong

MAX_LENGTH = 200
# 25/12/1991 is so common that it skips the cleaning, and the search for a question or a time.
DIGITS_ALONE = re.compile(r"[0-9]+([./-])[0-9]+\1[0-9]+")


def exact_text(date: Date) -> str:
    """Text that reads back as this date alone, without notes, whatever the asker's settings.

    >>> exact_text(Date(1883, 1, 31))
    '31 January 1883 Gregorian'
    """
    return f"{date} {date.calendar.value.title()}"


def read(text: str, context: Context) -> Understanding:
    """Every day that one date can mean, or a `Refusal`. `everyday.answer` takes everyday questions too.

    >>> [str(reading.date) for reading in read("03/04/2025", Context(Date(2026, 1, 1))).readings]
    ['4 March 2025', '3 April 2025']
    """
    if plain := read_ordinary(text, context):
        return plain
    context = with_known_locale(context)
    bare = bare_text(text, context)
    understanding = read_with(_understand_date, bare, context)
    if bare.had_zone:
        understanding = replace(understanding, notes=(AS_WRITTEN, *understanding.notes))
    return without_needless_notes(text, understanding)


def without_needless_notes(text: str, understanding: Understanding) -> Understanding:
    if understanding.notes and text == exact_text(understanding.readings[0].date):
        return Understanding(understanding.readings)
    return understanding


def read_period(text: str, context: Context) -> Period:
    """The month or year that the text names. A full date gives its month."""
    try:
        context = with_known_locale(context)
        return read_with(_understand_period, bare_text(text, context), context)
    except NotADate:
        cause = msg("I couldn't read that as one month or year.")
        raise NotADate(advised(cause, try_either(YearMonth(1914, 8), 1752))) from None


def with_known_locale(context: Context) -> Context:
    return context if context.locale in LOCALES else replace(context, locale="en-US")


def read_ordinary(text: str, context: Context) -> Understanding | None:
    locale = with_known_locale(context).locale
    day_first = context.order is Order.DMY if context.order else locale not in MONTH_BEFORE_DAY_LOCALES
    if len(text) > MAX_LENGTH or not (date := ordinary_date(text, language_of(locale), day_first)):
        return None
    try:
        dates = dates_written_as(date.year, date.month, date.day, context.calendar)
    except NoSuchDate:  # the rules refuse it too, and offer the nearest day that did happen
        return None
    plain = Understanding(tuple(map(Reading, dates)))
    if date.year > LAST_SWITCH:
        return plain
    if context.calendar:
        return replace(plain, notes=tuple(late_new_year(dates, context.calendar)))
    return with_old_style(plain, list(dates), locale)


def bare_text(text: str, context: Context) -> Bare:
    if len(text) > MAX_LENGTH:
        raise TooLong(advised(msg("That is over {limit} characters, too long for a date.", limit=MAX_LENGTH)))
    if DIGITS_ALONE.fullmatch(text):
        return Bare(text, past_tense=False, had_zone=False)
    cleaned = clean(with_calendar_of_digits(text))
    if len(cleaned) > 2 * MAX_LENGTH:  # some ligatures unfold into whole phrases
        raise NotADate(UNREADABLE)
    language = language_of(context.locale)
    return strip_surroundings(paraphrased(cleaned), () if language == "en" else lexicon_of(language).own)


def read_with(understand: Callable[[Scope, Tokens], Result], bare: Bare, context: Context) -> Result:
    def attempt(tokens: Tokens) -> Result:
        cues = bare.cues
        if tokens and tokens[0].kind is Kind.CHAT:
            cues, tokens = cues | tokens[0].value, tokens[1:]
        past = Cue.PAST in cues and Cue.FUTURE not in cues
        scope = Scope(
            RULES, context, context.calendar, context.today.year, past, cues=cues, length=len(tokens)
        )
        return understand(scope, tokens)

    try:
        return interpret(bare.text, language_of(context.locale), attempt, context.locale, bare.cues)
    except (NoSuchDate, OutOfRange) as refusal:
        # `core.calendars` gives only the cause, so an example is added here.
        if isinstance(message_of(refusal), Advised):
            raise
        nearest = getattr(refusal, "nearest", None)
        raise type(refusal)(advised(message_of(refusal), try_this(nearest) if nearest else EXAMPLE)) from None


def understanding_of(scope: Scope, tokens: Tokens, readings: Readings) -> Understanding:
    year_notes = tuple(note for note in scope.notes if note in scope.year_notes)
    understanding = Understanding(
        tuple(readings),
        tuple(scope.notes),
        scope.depends_on_zone,
        scope.question,
        bases=tuple(scope.bases),
        year_notes=year_notes,
        calendar=scope.calendar,
    )
    return with_calendar_notes(understanding, scope, tokens)


def _understand_date(scope: Scope, tokens: Tokens) -> Understanding:
    if any(token.kind > Kind.UNSUPPORTED for token in tokens):
        raise NoRule  # a word of an everyday question
    tokens = without_tag(scope, tokens)
    return understanding_of(scope, tokens, whole_text(scope, tokens))


def _understand_period(scope: Scope, tokens: Tokens) -> Period:
    tokens = without_tag(scope, tokens)
    kinds = [token.kind for token in tokens]
    if kinds == [Kind.NUMBER]:
        period = Period(year_of(scope, tokens))
    elif (kinds == [Kind.LONG_NUMBER] and len(tokens[0].text) > 6) or not (named := period_of(scope, tokens)):
        first, *others = (reading.date for reading in whole_text(scope, tokens))
        period = Period(first.year, first.month)
        if any(Period(other.year, other.month) != period for other in others):
            scope.note(took_likelier(first))
        # A year written like 1731/32 makes a date Julian without saying so.
        if first not in month_dates(first.year, first.month, scope.calendar or DEFAULT_RECKONING):
            scope.calendar = first.calendar
    else:
        period = named
    country = scope.calendar if isinstance(scope.calendar, Changeover) else None
    return replace(period, notes=tuple(scope.notes), calendar=scope.typed_calendar, country=country)
