"""Anything whose answer is a day: a date, as `reader` reads it, or an everyday question about dates.

`core.reading` offers `answer` under the name `read`. The finder keeps to the plain reader.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from core.calendars import Date
from core.messages import msg
from core.reading.calendar_tags import check_country, converted, without_tag, without_target
from core.reading.complaints import NoRule
from core.reading.elsewhere import read_anywhere
from core.reading.grammar import Scope
from core.reading.model import Context, Understanding
from core.reading.picks import settled, text_and_pick
from core.reading.reader import (
    DIGITS_ALONE,
    bare_text,
    read,
    read_ordinary,
    read_with,
    understanding_of,
    with_known_locale,
    without_needless_notes,
)
from core.reading.rules import LAST_RESORTS, QUESTIONS
from core.reading.tokens import Cue, Tokens
from core.reading.yearless import whole_text
from core.refusals import Refusal


def answer(text: str, context: Context) -> Understanding:
    """Every day that a date or a question can mean, or a `Refusal`.

    >>> answer("is 2100 a leap year", Context(Date(2026, 1, 1))).question.answer
    'No, 2100 is not a leap year'
    """
    if DIGITS_ALONE.fullmatch(text):
        return read(text, context)
    if plain := read_ordinary(text, context):
        return plain
    text, pick = text_and_pick(text)
    context = with_known_locale(context)
    bare = bare_text(text, context)

    def read_words(words: str, asker: Context) -> Understanding:
        return read_with(
            partial(_understand, pick=pick, has_time=bool(bare.time)), replace(bare, text=words), asker
        )

    understanding = read_anywhere(bare, context, read_words)
    if bare.with_year:
        understanding = _with_year_too(understanding, partial(read_words, bare.with_year, context))
    return without_needless_notes(text, understanding)


def _with_year_too(as_time: Understanding, read_as_year: Callable[[], Understanding]) -> Understanding:
    """In "30 December 2030 UTC" the four digits are a time of day or a year."""
    with suppress(Refusal):
        if as_time.year_notes and not as_time.question:
            note = msg("Those four digits can be a time of day or a year, so here are both.")
            others = tuple(each for each in read_as_year().readings if each.date != as_time.readings[0].date)
            return replace(as_time, readings=as_time.readings + others, notes=(note, *as_time.notes))
    return as_time


def _understand(scope: Scope, tokens: Tokens, pick: Date | None, has_time: bool) -> Understanding:
    tokens, target = without_target(scope, tokens)
    tokens = without_tag(scope, tokens)
    scope.questions = QUESTIONS
    notes = list(scope.notes)
    try:
        readings = whole_text(scope, tokens)
    except NoRule:
        scope.notes, scope.year_was_missing, scope.question = notes, False, None
        if not (readings := scope.first_of(LAST_RESORTS, tokens) or []):
            raise
    check_country(scope, tokens, readings, has_time)
    if target:
        readings = converted(scope, readings, target)
    if pick:
        readings = settled(scope, readings, pick)
    if Cue.ROUGHLY in scope.cues:
        scope.note(msg("That date may not be exact. I used it as you wrote it."))
    return understanding_of(scope, tokens, readings)
