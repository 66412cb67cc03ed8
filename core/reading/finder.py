"""Finds the dates in a chat message. Stricter than `read`: most numbers in prose are not dates.

1. `prose` cuts the message into sentences of tokens.
2. `finding.candidates` lists what looks like a date, and keeps the likelier of any two that overlap.
3. `finding.lists` adds the bare days of ranges and lists.
4. `neighbours` widens each date over the words that could change it.
5. `finding.years` has each date read, in the year that the whole message gives it.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from core.calendars.names import Month
from core.reading.finding.candidates import Candidate, candidates_in, without_overlaps
from core.reading.finding.lists import with_lists
from core.reading.finding.years import Timeline
from core.reading.model import Context, Understanding
from core.reading.neighbours import names_another_calendar, widened
from core.reading.prose import Sentence, sentences_of
from core.reading.reader import with_known_locale
from core.reading.tokens import Kind, shape_pattern
from core.reading.words.languages import language_of

# Repeats and unclear dates cost time too, so only this many are looked at beyond the limit.
_SPARE_CANDIDATES = 14
_MORE_THAN_A_DAY = shape_pattern("(?! DAY | OF | MONTH | WEEKDAY | WHICH WEEKDAY) .")
_GIVES_YEAR = shape_pattern("WHICH (?! WEEKDAY | DAYS) | YEARS AGO | IN COUNT YEARS | SHORT_YEAR AGO")


class Found(NamedTuple):
    """`left_out` has the words that looked like dates but were unclear. It `stopped` if there were more."""

    dates: list[Understanding]
    left_out: list[str]
    stopped: bool


def _with_neighbours(sentence: Sentence, dates: Iterator[Candidate]) -> Iterator[Candidate]:
    taken, is_lunar = 0, names_another_calendar(sentence)
    for date in dates:
        start, end = date.start, date.end
        if not date.words:
            date.start, date.end = widened(
                sentence, start, end, relative=date.relative, yearless=date.yearless
            )
            date.words = sentence.words(date.start, date.end)
        if date.form == "written" and not _MORE_THAN_A_DAY.search(sentence.shape, date.start, date.end):
            month = next(token.value for token in sentence.tokens[start:end] if token.kind is Kind.MONTH)
            date.plain = f"{sentence.tokens[date.day].value} {Month(month)}"
        date.yearless &= not _GIVES_YEAR.search(sentence.shape, date.start, date.end)
        date.doubtful |= (
            date.start < start and sentence.kind(date.start) is Kind.NUMBER and sentence.is_rough(date.start)
        )
        date.doubtful |= is_lunar and not date.relative
        # "Today" is no news, and other languages say "tomorrow" for the morning too.
        is_idle = sentence.kind(date.start) is Kind.NEAR_DAY and date.end == date.start + 1
        is_idle = is_idle and not date.words.endswith(("tomorrow", "yesterday"))
        if not (date.relative and (start < taken or is_idle or sentence.pattern("vague").search(date.words))):
            taken = date.end
            yield date


def search_message(text: str, context: Context, limit: int = 10) -> Found:
    """The dates in a message, in order and without repeats, and what was passed over."""
    context, most = with_known_locale(context), limit + _SPARE_CANDIDATES
    timeline = Timeline(context)
    for sentence in sentences_of(text, language_of(context.locale)):
        dates = with_lists(without_overlaps(candidates_in(sentence, context.today)))
        timeline.add(sentence, list(islice(_with_neighbours(sentence, dates), most + 1)))
        if len(timeline.dates) > most:
            break
    stopped = len(timeline.dates) > most
    del timeline.dates[most:]
    found: dict[tuple[object, ...], Understanding] = {}
    left_out = []
    for date, understanding in timeline.readings():
        if understanding:
            found.setdefault(tuple(reading.date for reading in understanding.readings), understanding)
        else:
            left_out.append(date.words)
        if len(found) > limit:
            break
    return Found(list(found.values())[:limit], list(dict.fromkeys(left_out)), stopped or len(found) > limit)


def find_dates(text: str, context: Context, limit: int = 10) -> list[Understanding]:
    """The dates in a message, in order and without repeats."""
    return search_message(text, context, limit).dates
