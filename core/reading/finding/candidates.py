"""All that looks like a date in a sentence, and then the likelier of any two that overlap."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from core.calendars import Date
from core.reading.neighbours import PLAUSIBLE_YEARS
from core.reading.prose import Sentence
from core.reading.tokens import Kind, is_bare_number, shape_pattern
from core.reading.words.english import FALSE_FRIENDS
from core.reading.words.lexicon import lexicon_of

_YEAR_AFTER = shape_pattern("WEEKDAY? WITHIN? (?: SURE_YEAR | WHICH YEARS | NUMBER (?! OF? MONTH))")
_YEAR_BEFORE = shape_pattern("(?: SURE_YEAR | WHICH YEARS) OF? $")
_RECENT_YEARS = range(1900, 2050)
_ALSO_WORDS = {"may", "march", "mar", *FALSE_FRIENDS}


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
    plain: str = ""  # its day and month in English, if it is no more than those and a weekday
    year: str = ""  # the one at the end of its list
    told: bool = False  # the text gave its year
    taken: tuple[Date, ...] = ()

    @property
    def place(self) -> tuple[int, int]:
        return self.sentence.number, self.day

    @property
    def relative(self) -> bool:
        return self.form in ("relative", "offset")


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
    elif re.search(r"[a-z:]|\s-\s", link) or re.match(r"[a-z%$€£+]|[.,]\d", sentence.after(last)):
        fits = False
    elif year.kind is Kind.NUMBER:  # "5 May 20.", 5-May-20 and "5 May of 92"
        closes = sentence.ends_clause(last) and "-" not in link and (year.value > 31 or "," not in link)
        dashed = link == "-" == sentence.link(end - 1)
        fits = len(year.text) == 2 and (closes or dashed or (last > end and year.value > 31))
    elif year.value in PLAUSIBLE_YEARS:  # but not "Dec 20, 1500 members"
        is_round, is_odd = year.value % 100 == 0, "," in link and year.value not in _RECENT_YEARS
        is_count = (is_round or is_odd) and sentence.is_count(last)
        fits = not (is_count or (is_round and is_odd and sentence.precedes(last, "plurals")))
    else:
        fits = sentence.ends_clause(last) or sentence.kind(last + 1) is Kind.CALENDAR
    return last + 1 if fits else end


def _start_of_year(sentence: Sentence, start: int) -> int:
    """Where the year in front of a date starts: 2027 Jan 5, 来年3月5日, but not "paid 2000 on May 5"."""
    if not (match := _YEAR_BEFORE.search(sentence.shape, max(0, start - 3), start)):
        return start
    year, link = sentence.tokens[match.start()], sentence.link(start)
    if is_bare_number(year):
        plausible = year.value in (_RECENT_YEARS if sentence.is_english else PLAUSIBLE_YEARS)
        return match.start() if plausible and link in (" ", ". ", "-", "/") else start
    return start if re.search("[a-z,.]" if sentence.is_english else "[a-z,]", link) else match.start()


def _take_year(date: Candidate) -> bool:
    """Takes in the year that stands before or after a date, and says whether it has one in full."""
    sentence, start, end = date.sentence, date.start, date.end
    date.end = end_of_year(sentence, end)
    may_lead = sentence.lexicon.file.period_first or (date.day > start and date.end == end)
    if may_lead and (front := _start_of_year(sentence, start)) < start:
        date.start, date.end = front, end
        # 康熙20年 counts from an emperor, and is not 2020.
        date.doubtful = sentence.kind(front) is Kind.SHORT_YEAR and sentence.before(front)[-1:].isalpha()
    date.yearless = (date.start, date.end) == (start, end)
    return date.start < start or (date.end > end and sentence.kind(date.end - 1) is not Kind.NUMBER)


def _is_written(date: Candidate) -> bool:
    sentence, first, last = date.sentence, date.start, date.end - 1
    month_first = sentence.kind(first) is Kind.MONTH
    date.day = last if month_first else first
    day, name = sentence.tokens[date.day], sentence.tokens[first if month_first else last]
    month, in_range = name.text, 0 < day.value < 40 and 0 < name.value <= 12
    apart = r"[,:()]|\s-|-\s" + r"|\b(?!the\b)\w" * (month_first or sentence.is_english)
    if re.search(apart, sentence.link(first + 1)) or re.search(r"[$€£#]$|\d[.,:/]$", sentence.before(first)):
        return False
    if not in_range or _take_year(date):
        return in_range
    ends = sentence.ends_clause(last) or sentence.precedes(last, "follows")
    if re.fullmatch("[a-z]+", day.text) and (month_first or (sentence.is_english and last == first + 1)):
        return ends and day.kind is Kind.ORDINAL  # "May first", but not "in June two friends came"
    if month.isalpha() and month not in sentence.lexicon.months:  # a misspelled month needs a year
        return False
    borrowed = sentence.is_english and len(month) <= 3 and month not in lexicon_of("en").months
    is_word = (month in _ALSO_WORDS or borrowed) and month not in sentence.capitalised
    if month_first:  # not "in May 20 people came", "you may 1 shot it" or "August 2 years ago"
        is_count = (is_word or sentence.kind(first - 1) is Kind.IN) and sentence.is_count(last)
        continues = re.match(r"[.:]\d|[a-z%$€£]|-[a-z]{3}| \w+ ago", sentence.after(last))
        return not (is_count or continues or (is_word and sentence.follows(first, "subjects")))
    # The 800 of "25 December 800 n.Chr." may be a year.
    date.doubtful = bool(re.match(r" \d{3} ", sentence.after(last)) and not sentence.is_count(date.end))
    return not is_word or month == "march" or ends or last > first + 1 or sentence.follows(first, "leads")


def _stands_alone(date: Candidate, separator: str) -> bool:
    """Whether digits are no part of a longer number or a price."""
    sentence, joint = date.sentence, f"[_:{separator[:1]}]"
    glued = re.search(rf"[$€£¥#+=a-z]$|[a-z\d]{joint}$", sentence.before(date.start))
    continues = re.match(rf"[a-z%$€£]|{joint}[a-z\d]", sentence.after(date.end - 1))
    return not (glued or continues)


def _is_introduced(date: Candidate) -> bool:
    beside = (date.sentence.kind(date.start - 1), date.sentence.kind(date.end))
    return Kind.WEEKDAY in beside or date.sentence.follows(date.start, "leads")


def _is_numeric(date: Candidate) -> bool:
    sentence = date.sentence
    first, second, third = sentence.tokens[date.start : date.end]
    gap, is_code = second.gap, sentence.follows(date.start, "codes")
    if gap != third.gap or gap not in ("/", "-", ".", ". ") or not _stands_alone(date, gap):
        return False
    year, other = (first, third) if first.kind is Kind.LONG_NUMBER else (third, first)
    padded = len(second.text) == len(other.text) == 2
    if year.kind is Kind.LONG_NUMBER:  # 2024.1.5 is how many programs number their versions
        is_version = gap == "." and year is first and (is_code or not padded)
        return (
            year.value in PLAUSIBLE_YEARS and not is_version and not (is_code and gap != "/" and not padded)
        )
    if is_code or len(year.text) < 2 or not 0 < min(first.value, second.value) <= 12:
        return False
    if gap != "/":  # 1.2.10 is a version, and 3-2-10 a team's record
        return _is_introduced(date) or (gap == "." and padded and not sentence.is_english)
    sure = _is_introduced(date) or "0" in (first.text[0], second.text[0])
    date.doubtful = not (sure or padded or year.value > 40 or abs(year.value - date.today.year % 100) <= 2)
    return sure or not sentence.has("scores")


def _is_pair(date: Candidate) -> bool:
    """24.12. or 12/24, which is a date only after a word such as "on", beside a weekday or in a list."""
    sentence, pairs = date.sentence, date.sentence.pattern("pairs")
    first, second = sentence.tokens[date.start : date.end]
    if not pairs.match(sentence.text, first.start) or not _stands_alone(date, second.gap):
        return False
    date.yearless = True
    listed = sentence.link(date.start) in ("", ": ") or len(pairs.findall(sentence.text)) > 1
    padded = len(first.text + second.text) == 4 and "0" in (first.text[0], second.text[0])
    is_plain = (listed and second.gap == ".") or (padded and not sentence.follows(date.start, "labels"))
    date.doubtful = not (is_plain or _is_introduced(date))
    is_other = sentence.precedes(date.end - 1, "counted") or sentence.follows(date.start, "codes")
    small, large = sorted((first.value, second.value))
    return 0 < small <= 12 and large <= 31 and not is_other and sentence.kind(date.end) is not Kind.OF


def _is_holiday(date: Candidate) -> bool:
    """Not an Easter egg or a Christmas tree."""
    sentence, at = date.sentence, date.start
    counted = sentence.kind(at - 1) is Kind.BEYOND and sentence.kind(at - 2) in (Kind.DAYS, Kind.WEEKDAY)
    return _take_year(date) or ((counted or sentence.link(at).endswith("on ")) and sentence.ends_clause(at))


def _is_place(date: Candidate) -> bool:
    if date.sentence.kind(date.start + 3) is Kind.MONTH:
        _take_year(date)
    return True


def _is_offset(date: Candidate) -> bool:
    """Only some name a day: "two days later" is not from today, and "two years ago" is rough."""
    sentence, tokens = date.sentence, date.sentence.tokens[date.start : date.end]
    exact = any(token.kind in (Kind.DAYS, Kind.WEEKDAY) for token in tokens)
    date.doubtful = not (exact or "exactly" in sentence.link(date.start)) or sentence.is_rough(date.start)
    return any(token.text.endswith(("ago", "time")) for token in tokens)


_FORMS = {
    "written": (_is_written, "MONTH DAY | DAY (?: DAYS? OF)? MONTH"),
    "numeric": (_is_numeric, "LONG_NUMBER NUMBER NUMBER | NUMBER NUMBER (?: COUNT | YEAR | SHORT_YEAR)"),
    "pair": (_is_pair, "NUMBER NUMBER"),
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
    for form, (is_date, _) in _FORMS.items():
        for match in _OVERLAPPING[form].finditer(sentence.shape):
            if is_date(date := Candidate(sentence, today, form, *match.span(1), day=match.start())):
                yield date


def _gives_way(first: Candidate, second: Candidate) -> bool:
    """In "1. March 12" and "Round 2 March 12", the month belongs with the number after it."""
    sentence, day, link = first.sentence, first.sentence.tokens[second.day], first.sentence.link(second.start)
    if (first.form, second.form, second.day) != ("written", "written", first.day + 2):
        return first.form == "pair" and second.form != "pair"
    if sentence.kind(second.day + 1) is Kind.MONTH or day.value > 31 or link == "-":
        return False
    is_marker = link == ". " and (sentence.is_english or sentence.lexicon.file.period_first)
    # In "FIFA 15 Sept 23 who's in" one number ends a name, and the other starts no count or hours.
    is_stray = sentence.is_english and first.yearless and sentence.kind(first.day - 1) is Kind.UNKNOWN
    is_stray &= is_bare_number(sentence.tokens[first.day]) and sentence.link(first.day) == " "
    is_stray &= not (sentence.is_count(second.day) or re.match(r" ?-| to\b", sentence.after(second.day)))
    is_whole = day.kind is Kind.ORDINAL or not second.yearless
    return is_marker or is_stray or is_whole or sentence.follows(first.day, "labels")


def without_overlaps(candidates: Iterator[Candidate]) -> list[Candidate]:
    kept: list[Candidate] = []
    for date in sorted(candidates, key=lambda date: (date.start, -date.end)):
        if not kept or kept[-1].end <= date.start:
            kept.append(date)
        elif _gives_way(kept[-1], date):
            kept[-1] = date
    return kept
