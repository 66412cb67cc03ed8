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

from core.reading.finding.candidates import Candidate, candidates_in, in_english, without_overlaps
from core.reading.finding.clues import Mention, mentions_in, without_time_as_year
from core.reading.finding.lists import with_lists
from core.reading.finding.years import Timeline
from core.reading.model import Context, Understanding
from core.reading.neighbours import names_another_calendar, widened
from core.reading.prose import Sentence, sentences_of
from core.reading.reader import MAX_LENGTH, with_known_locale
from core.reading.tokens import Kind, shape_pattern
from core.reading.words.languages import language_of

# Repeats and unclear dates cost time too, so only this many are looked at beyond the limit.
_SPARE_CANDIDATES = 8
# To keep it quick, the reader is given this many bytes for each candidate, and more in a long message.
_SHORT_ALLOWANCE, _LONG_ALLOWANCE = 8, 40
_GIVES_YEAR = shape_pattern("WHICH (?! WEEKDAY | DAYS) | YEARS AGO | IN COUNT YEARS | SHORT_YEAR AGO")


class Found(NamedTuple):
    """`left_out` has the words that looked like dates but were unclear. It `stopped` if there may be more."""

    dates: list[Understanding]
    left_out: list[str]
    stopped: bool


def _dates_in(sentence: Sentence, context: Context) -> Iterator[Candidate]:
    candidates = without_overlaps(candidates_in(sentence, context.today))
    taken, is_lunar = 0, names_another_calendar(sentence)
    for date in with_lists(map(without_time_as_year, candidates)):
        start, end = date.start, date.end
        if not date.words:
            date.start, date.end = widened(
                sentence, start, end, relative=date.relative, yearless=date.yearless
            )
            date.words = sentence.words(date.start, date.end)
        date.plain = in_english(date)
        date.yearless &= not _GIVES_YEAR.search(sentence.shape, date.start, date.end)
        is_rough = sentence.kind(date.start) is Kind.NUMBER and sentence.is_rough(date.start)
        may_be_cut = sentence.is_cut and not sentence.kind(date.end + 2)
        date.doubtful |= is_lunar or may_be_cut or (date.start < start and is_rough)
        # "Today" is no news, and other languages say "tomorrow" for the morning too.
        is_idle = sentence.kind(date.start) is Kind.NEAR_DAY and date.end == date.start + 1
        is_idle = is_idle and not date.words.endswith(("tomorrow", "yesterday"))
        if not (date.relative and (start < taken or is_idle or sentence.pattern("vague").search(date.words))):
            taken = date.end
            yield date


def search_message(text: str, context: Context, limit: int = 10) -> Found:
    """The dates in a message, in order and without repeats, and what was passed over."""
    context, most = with_known_locale(context), limit + _SPARE_CANDIDATES
    dates: list[Candidate] = []
    mentions: list[Mention] = []
    stopped = False
    for sentence in sentences_of(text, language_of(context.locale)):
        own = list(islice(_dates_in(sentence, context), most + 1))
        dates += own
        mentions += mentions_in(sentence, own, context.today)
        if stopped := sentence.is_cut or len(dates) > most:
            break
    allowance = most * (_SHORT_ALLOWANCE if len(text) <= MAX_LENGTH else _LONG_ALLOWANCE)
    timeline = Timeline(dates[:most], mentions, context, allowance)
    found: dict[tuple[object, ...], Understanding] = {}
    left_out = []
    for at, date in enumerate(dates[:most]):
        if len(found) > limit or (timeline.allowance < 0 and not (date.plain or date.taken)):
            stopped = True
            break
        if understanding := timeline.reading(at):
            found.setdefault(tuple(reading.date for reading in understanding.readings), understanding)
        else:
            left_out.append(date.words)
    return Found(list(found.values())[:limit], list(dict.fromkeys(left_out)), stopped or len(found) > limit)


def find_dates(text: str, context: Context, limit: int = 10) -> list[Understanding]:
    """The dates in a message, in order and without repeats."""
    return search_message(text, context, limit).dates
