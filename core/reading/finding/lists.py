"""Ranges and lists, whose bare days share a month and a year: "14-16 March", "Jan 5, 6 or 7"."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

from core.reading.finding.candidates import Candidate, end_of_year
from core.reading.prose import Sentence
from core.reading.tokens import Kind, shape_pattern

_LINK = "(?P<word>AND | RANGE)? WEEKDAY?"
_ONLY_LINK = shape_pattern(f"WEEKDAY? {_LINK}")
_DAY_BEFORE = shape_pattern(f"(?P<day>DAY) {_LINK} $")
_DAY_AFTER = shape_pattern(f"{_LINK} (?P<day>DAY)")


def _bare_days(sentence: Sentence, at: int, limit: int) -> list[int]:
    """Where the days are that are listed with the one at `at`, looking back or ahead as far as `limit`."""
    days, links, shape, ahead = [at], "", sentence.shape, limit > at
    while match := (
        _DAY_AFTER.match(shape, days[-1] + 1, limit) if ahead else _DAY_BEFORE.search(shape, limit, days[-1])
    ):
        other = match.start("day")
        first, second = sorted((other, days[-1]))
        link = "&" if match["word"] else re.sub(r"[ .a-z]", "", sentence.link(first + 1))
        is_other = sentence.is_count(other) if ahead else sentence.is_labelled(other)
        in_order = 0 < sentence.tokens[first].value < sentence.tokens[second].value <= 31
        if link not in ("&", ",", "-", "/") or is_other or not in_order:
            break
        days.append(other)
        links += link
    # A lone comma makes no list, as in "Dec 5, 12 came". In "Dec 5, 10-12" the numbers are hours.
    return [] if links in (",", ",-") else days[1:]


def with_lists(dates: Iterator[Candidate]) -> Iterator[Candidate]:
    """The dates of a sentence, and one more for each bare day that is listed with any of them."""
    taken, sure_form = 0, ""
    for date, following in pairwise(chain(dates, [None])):
        assert date  # only the last `following` is None
        sentence, tokens, days = date.sentence, date.sentence.tokens, [date.day]
        if date.form in ("written", "numeric", "pair") and date.day == date.start:
            days[:0] = _bare_days(sentence, date.day, taken)[::-1]
        elif date.form == "written" and date.day == date.end - 1:
            days += _bare_days(sentence, date.day, following.start if following else len(tokens))
        start, end = min(date.start, days[0]), max(date.end, days[-1] + 1)
        date.joined = taken > 0 and bool(_ONLY_LINK.fullmatch(sentence.shape, taken, start))
        date.doubtful &= not (date.joined and date.form == sure_form != "written")  # 12/20 to 1/5
        sure_form = "" if date.doubtful else date.form
        taken = end_of_year(sentence, end) if end > date.end and date.yearless else end
        if taken > end and sentence.kind(taken - 1) is not Kind.NUMBER:
            date.year, date.yearless = sentence.words(end, taken), False
        lead = sentence.text[tokens[date.start].start : tokens[date.day].start]
        rest = sentence.text[tokens[date.day].end : tokens[date.end - 1].end]
        for at in days:
            words = "" if at == date.day else lead + sentence.words(at, at + 1) + rest
            yield replace(date, words=words, day=at, joined=date.joined or at != days[0])
