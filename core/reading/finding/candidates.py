"""All that looks like a date in a sentence, and then the likelier of any two that overlap."""

import heapq
import re
from collections.abc import Iterator
from dataclasses import dataclass

from core.calendars import Date
from core.calendars.names import Month
from core.reading.neighbours import PLAUSIBLE_YEARS
from core.reading.prose import Sentence
from core.reading.tokens import Kind, is_bare_number, shape_pattern

_YEAR_AFTER = shape_pattern("WEEKDAY? WITHIN? (?: SURE_YEAR | WHICH YEARS | NUMBER (?! OF? MONTH))")
_YEAR_BEFORE = shape_pattern("(?: SURE_YEAR | WHICH YEARS) OF? $")
_PLAIN = shape_pattern(
    """WEEKDAY? (?: DAY OF? MONTH | MONTH DAY) WEEKDAY?
    | LONG_NUMBER MONTH DAY | (?: DAY OF? MONTH | MONTH DAY) OF? LONG_NUMBER"""
)
# 2024.1.5 is left out, because that is how many programs number their versions.
_WITH_FULL_YEAR = re.compile(r"[12]\d{3}(([/-])\d+\2|\.\d\d\.\d)\d+|\d\d?([/-]|\. ?)\d+\3[12]\d{3}\D*")
_WITH_SHORT_YEAR = re.compile(r"\d+([/-]|\. ?)\d+\1'?\d\d\D*")
_RECENT_YEARS = range(1900, 2050)
_WESTERN_YEARS = range(1000, 2400)


@dataclass
class Candidate:
    """Tokens `start:end`, with the day's number at `day`. Each stage fills in more of it."""

    sentence: Sentence
    today: Date
    form: str
    start: int
    end: int
    day: int
    yearless: bool = False
    doubtful: bool = False  # so it is left out, and the reply says so
    joined: bool = False  # to the date before it, in a range or a list
    words: str = ""  # what the reader is given
    plain: str = ""  # the same in English, if it is only a day and a month, with a weekday or a year
    year: str = ""  # the one at the end of its list
    told: bool = False  # the text gave its year
    taken: tuple[Date, ...] = ()

    @property
    def place(self) -> tuple[int, int]:
        return self.sentence.number, self.day

    @property
    def relative(self) -> bool:
        return self.form in ("relative", "offset")


def in_english(date: Candidate) -> str:
    """The reader is quickest on "5 May 2020". It is left to judge a month that is misspelled or ambiguous."""
    sentence, tokens = date.sentence, date.sentence.tokens[date.start : date.end]
    month = sentence.month_in(date.start, date.end)
    years = [token.value for token in tokens if token.kind is Kind.LONG_NUMBER]
    is_western = all(year in _WESTERN_YEARS for year in years)
    is_unsure = sentence.has_typo or sentence.has("ambiguous") or not is_western
    if month and not is_unsure and _PLAIN.fullmatch(sentence.shape, date.start, date.end):
        return " ".join(map(str, (sentence.tokens[date.day].value, Month(month), *years)))
    return ""


def end_of_year(sentence: Sentence, end: int) -> int:
    """Where the year of a date that stops at `end` ends. Many a number after a date is something else."""
    if not (match := _YEAR_AFTER.match(sentence.shape, end)):
        return end
    last = match.end() - 1
    year, link = sentence.tokens[last], sentence.link(last)
    if year.kind is Kind.YEARS:  # but not "May 5, last year's winner"
        fits = "," not in sentence.link(end)
    elif not is_bare_number(year):  # '92, 44 BC and 1961年, but not 1,500
        fits = "," not in sentence.words(last, last + 1)
    elif re.search(r"[a-z:]|\s-\s", link) or sentence.goes_on(last):
        fits = False
    elif year.kind is Kind.NUMBER:  # "5 May 20.", 5-May-20 and "5 May of 92"
        closes = sentence.ends_clause(last) and "-" not in link and (year.value > 31 or "," not in link)
        is_tied = link == "-" == sentence.link(end - 1) or (last > end and year.value > 31)
        fits = len(year.text) == 2 and (closes or is_tied)
    elif year.value in PLAUSIBLE_YEARS:  # but not "Dec 20, 1500 members"
        is_odd = year.value % 100 == 0 or ("," in link and year.value not in _RECENT_YEARS)
        is_round = (
            year.value % 100 == 0 and year.value not in _RECENT_YEARS and sentence.precedes(last, "plurals")
        )
        fits = not (is_odd and (is_round or sentence.is_count(last)))
    else:
        fits = sentence.ends_clause(last)
    return last + 1 if fits else end


def _take_year(date: Candidate) -> bool:
    """Takes in the year after a date, or before it as in 2027 Jan 5 and 来年3月5日. Says if there is one."""
    sentence, start, end = date.sentence, date.start, date.end
    date.end = end_of_year(sentence, end)
    may_lead = sentence.lexicon.file.period_first or (date.day > start and date.end == end)
    if may_lead and (match := _YEAR_BEFORE.search(sentence.shape, max(0, start - 3), start)):
        year, link = sentence.tokens[match.start()], sentence.link(start)
        is_count = is_bare_number(year) and sentence.is_english and year.value not in _RECENT_YEARS
        # Hungarian has a full stop after the year, but "last year. May 5" is two sentences.
        is_apart = re.search("[a-z,:]", link) or ("." in link and year.kind is not Kind.LONG_NUMBER)
        if not (is_count or is_apart):
            date.start, date.end = match.start(), end
            # 康熙20年 counts from an emperor, and is not 2020.
            date.doubtful = year.kind is Kind.SHORT_YEAR and sentence.before(date.start)[-1:].isalpha()
    date.yearless = (date.start, date.end) == (start, end)
    return not date.yearless


def _is_written(date: Candidate) -> bool:
    sentence, first, last = date.sentence, date.start, date.end - 1
    month_first = sentence.kind(first) is Kind.MONTH
    date.day = last if month_first else first
    day, month = sentence.tokens[date.day], sentence.tokens[first if month_first else last]
    apart = r"[,:()]|\s-|-\s" + r"|\b(?!the\b)\w" * (month_first or sentence.is_english)
    is_apart = re.search(apart, sentence.link(first + 1))
    is_part = re.search(r"[$€£#]$|\d[.,:/]$", sentence.before(first))  # of a price or a time
    if is_apart or is_part or not (0 < day.value < 40 and month.value <= 12):
        return False
    if _take_year(date) and sentence.kind(date.end - 1) is not Kind.NUMBER:
        return True
    ends = sentence.ends_clause(last) or sentence.precedes(last, "follows")
    if day.text.isalpha() and sentence.is_english and last == first + 1:
        return ends and day.kind is Kind.ORDINAL  # "May first", but not "in June two friends came"
    is_word = sentence.is_plain_word(month.text)
    if month_first:  # not "in May 20 people came", "you may 1 shot it" or "August 2 years ago"
        is_count = (is_word or sentence.kind(first - 1) is Kind.IN) and sentence.is_count(last)
        continues = sentence.goes_on(last) or sentence.precedes(last, "ago")
        return not (is_count or continues or (is_word and sentence.follows(first, "subjects")))
    # The 800 of "25 December 800 Charlemagne was crowned" may be a year.
    date.doubtful = bool(re.match(r" \d{3} ", sentence.after(last))) and not sentence.is_count(date.end)
    if month.text == "may" and sentence.precedes(last, "verbs"):  # 20 may have left
        return False
    return (
        not is_word or month.text == "march" or ends or last > first + 1 or sentence.follows(first, "leads")
    )


def _is_digits(date: Candidate) -> bool:
    """Without a full year it could be a score or a version, so it needs some other sign of being a date."""
    sentence, words = date.sentence, date.sentence.words(date.start, date.end)
    first, second, *year = sentence.tokens[date.start : date.end]
    joint, is_code = f"[_:{second.gap[:1]}]", sentence.follows(date.start, "codes")
    glued = re.search(rf"[$€£¥#+=a-z]$|[a-z\d]{joint}$", sentence.before(date.start))
    if glued or re.match(rf"[a-z%$€£]|{joint}[a-z\d]", sentence.after(date.end - 1)):
        return False
    if _WITH_FULL_YEAR.fullmatch(words):
        return not (is_code and second.gap == ".")
    small, large = sorted((first.value, second.value))
    if is_code or not (0 < small <= 12 and large <= 31):
        return False
    beside = (sentence.kind(date.start - 1), sentence.kind(date.end))
    introduced = Kind.WEEKDAY in beside or sentence.follows(date.start, "leads")
    padded = "0" in (first.text[0], second.text[0]) and not sentence.follows(date.start, "labels")
    if year:  # 1.2.10 is a version, and 3-2-10 a team's record
        is_dotted = second.gap == "." and len(words) == 8 and (padded or not sentence.is_english)
        is_usual = (second.gap == "/" or is_dotted) and not sentence.has("scores")
        if not (_WITH_SHORT_YEAR.fullmatch(words) and (introduced or is_usual)):
            return False
        is_likely = len(words) == 8 or year[0].value > 40 or abs(year[0].value - date.today.year % 100) <= 2
    else:  # 24.12. in a list, or 12/24 in December
        pairs, date.yearless = sentence.pattern("pairs"), True
        if not pairs.match(sentence.text, first.start) or sentence.precedes(date.end - 1, "counted"):
            return False
        listed = bool(pairs.search(sentence.before(date.start) + sentence.after(date.end - 1)))
        is_soon = ((small if large > 12 else first.value) - date.today.month) % 12 <= 1
        is_likely = is_soon and (large > 12 or listed) and not sentence.has("scores")
        is_likely |= second.gap == "." and (listed or sentence.link(date.start) in ("", ": "))
    date.doubtful = not (introduced or padded or is_likely)
    return True


def _is_holiday(date: Candidate) -> bool:
    """Not an Easter egg or a Christmas tree."""
    sentence, at = date.sentence, date.start
    introduced = sentence.link(at).endswith("on ") or sentence.kind(at - 1) is Kind.BEYOND
    return _take_year(date) or (introduced and sentence.ends_clause(at))


def _is_place(date: Candidate) -> bool:
    if date.sentence.kind(date.start + 3) is Kind.MONTH:
        _take_year(date)
    return True


def _is_offset(date: Candidate) -> bool:
    """Only some name a day: "two days later" is not from today, and "two years ago" is rough."""
    sentence, tokens = date.sentence, date.sentence.tokens[date.start : date.end]
    exact = any(token.kind in (Kind.DAYS, Kind.WEEKDAY) for token in tokens)
    date.doubtful = not exact or sentence.is_rough(date.start)
    return any(token.text.endswith(("ago", "time")) for token in tokens)


_FORMS = {
    "written": (_is_written, "MONTH DAY | DAY (?: DAYS? OF)? MONTH"),
    "numeric": (_is_digits, "LONG_NUMBER NUMBER NUMBER | NUMBER NUMBER (?: COUNT | YEAR | SHORT_YEAR)"),
    "pair": (_is_digits, "NUMBER NUMBER"),
    "holiday": (_is_holiday, "HOLIDAY"),
    "place": (_is_place, """(?: ORDINAL | LAST | FROM_END) (?: WEEKDAY | DAYS) WITHIN
        (?: MONTH (?! DAY) | WHICH (?: MONTHS | YEARS | MONTH) | SURE_YEAR)"""),
    "relative": (bool, """TIMESTAMP | ISO_WEEK | NEAR_DAY | ORDINAL OF WHICH MONTHS | WEEKDAY OF? WHICH WEEKS
        | WHICH WEEKS WEEKDAY | WHICH WEEKDAY ORDINAL? (?! OF | BEYOND | DAY | IN? MONTH)"""),
    "offset": (_is_offset, """WEEKDAY?
        (?: IN AMOUNT (?! BEYOND) | AMOUNT AGO (?! OF? (?: NEAR_DAY | DAY | MONTH))) WEEKDAY?"""),
}  # fmt: skip
_OVERLAPPING = {form: shape_pattern(f"(?=({pattern}))") for form, (_, pattern) in _FORMS.items()}


def candidates_in(sentence: Sentence, today: Date) -> Iterator[Candidate]:
    """From left to right, and only as they are asked for."""

    def of_form(form: str) -> Iterator[Candidate]:
        spans = (match.span(1) for match in _OVERLAPPING[form].finditer(sentence.shape))
        dates = (Candidate(sentence, today, form, *span, day=span[0]) for span in spans)
        return filter(_FORMS[form][0], dates)

    return heapq.merge(*map(of_form, _FORMS), key=lambda date: (date.start, -date.end))


def _gives_way(first: Candidate, second: Candidate) -> bool:
    """In "1. March 12" and "Round 2 March 12", the month belongs with the number after it."""
    sentence, day, link = first.sentence, first.sentence.tokens[second.day], first.sentence.link(second.start)
    if (first.form, second.form, second.day) != ("written", "written", first.day + 2):
        is_tuesday = sentence.tokens[first.start].text == "mar" and not sentence.is_english  # mar 27 ene
        return is_tuesday or (first.form == "pair" and second.form != "pair")
    if sentence.kind(second.day + 1) is Kind.MONTH or day.value > 31 or link == "-":
        return False
    is_marker = link == ". " and (sentence.is_english or sentence.lexicon.file.period_first)
    # In "FIFA 15 Sept 23 who's in" one number ends a name, and the other starts no count or hours.
    ends_name = sentence.is_english and first.yearless and sentence.kind(first.day - 1) is Kind.UNKNOWN
    ends_name &= is_bare_number(sentence.tokens[first.day]) and sentence.link(first.day) == " "
    starts_more = sentence.is_count(second.day) or re.match(r" ?-| to\b", sentence.after(second.day))
    is_whole = day.kind is Kind.ORDINAL or not second.yearless
    return is_marker or is_whole or sentence.is_labelled(first.day) or (ends_name and not starts_more)


def without_overlaps(candidates: Iterator[Candidate]) -> Iterator[Candidate]:
    if not (kept := next(candidates, None)):
        return
    for date in candidates:
        if kept.end <= date.start:
            yield kept
        if kept.end <= date.start or _gives_way(kept, date):
            kept = date
    yield kept
