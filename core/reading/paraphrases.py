"""Idioms and the shorthand of records and cameras, put in words that the rules know."""

import re

from core.calendars import MONTH_NAMES

_PLAINER = {
    r"(?:half a|a half|half)[ -]year": "6 months",
    r"years? and a half|and a half years?": "years 6 months",
    r"the eve of|(?<!day )(?:night|evening|afternoon|morning) before": "day before",
    r"(?<!day )(?:evening|afternoon|morning) after": "day after",
    r"(?:(?:what|which) |^)day of (?:the )?year": "day number",
    r"how old (?:is|would) [a-z]+(?: be)?(?=,? born)": "how old",
    r"^week of (?:the )?year": "week number",
    # The old numbers of the months, from when the year began in March.
    **{
        f"(?:{number})(?:ber|bre|bris|br)": MONTH_NAMES[month].lower()
        for month, number in enumerate(("7|vii", "8|viii", "9|ix", "10|x"), 8)
    },
}
_IDIOM = re.compile(rf"\b(?:{'|'.join(f'({idiom})' for idiom in _PLAINER)})\b")
_WITH_YEAR = r"(?=(?:on )?(?:(?:\w+[ ,./-]+){2}\d{4}$|\d{4}-\d\d-\d\d))"
_STAMP = r"((?:19|20)\d\d-?\d\d-?\d\d)_[0-2]\d[\d_.-]{2,12}"
# Each row has a pattern and its replacement. It is tried only on a text that holds the row's first item.
_SHORTHAND = [
    (mark, re.compile(pattern), replacement)
    for mark, pattern, replacement in (
        # GEDCOM, the format of family trees.
        ("date", r"^\d date ", ""),
        ("@#d", r"@#d(julian|gregorian)@", r"\1"),
        ("@#d", r"@#d(?:hebrew|french r)@", ""),
        ("bet", r"^bet\b\.?", "between"),
        (" ", r"^(?:est|cal|int|ca?)\.? (?=\w+\.? \w+,? \d{4})", "about "),
        (" ", r"^[bdm]\.? (?=\w+\.? \w+,? \d{4})", "dated "),
        ("d", r"(?<![+-])\b(2?[23])d(?=(?: [a-z]+\.?)?,? 1\d{3}$)", r"\1"),  # Feb 3d 1788
        # A verb in front changes nothing about a date that has its year: "submitted 3 March 2021".
        ("ed", rf"^(?!hundred)[a-z]{{3,}}ed:? {_WITH_YEAR}", "dated "),
        # A year with its last digits unknown, or a decade.
        ("", r"(?<!ad )\b(1\d\d|20\d)(?:\?(?!\d)|x\b|[_-]$)", r"\g<1>0s"),
        ("?", r"\b[123]\? (?=\w+ \d{4}$)", ""),  # 1? March 1843 has no one day
        (" 1", r"(\d\w* [a-z]+|[a-z] \d\d?\w*),? (1\d)(?:\?\?|xx\b)", r"\1 \g<2>00s"),
        ("s", r"\b(?:the )?(1\d)00'?s\b", r"\g<1>00 to \g<1>99"),
        ("s", r"\b(?:the )?(\d{3})0'?s\b", r"\g<1>0 to \g<1>9"),
        # "Be" is the Buddhist era, unless it ends "what day will it be".
        (" b", r"^(?!.*\b(?:will|would|going|gonna)\b)(.*\b2[4-6]\d\d) be\b", r"\1 b.e."),
        ("be ", r"(?<=[a-z\d,] )(?<!will )(?<!it )be (?=2[4-6]\d\d$)", "b.e. "),
        # Cameras and their files' names.
        (":", r"^(\d{4}):(\d\d):(\d\d)\b", r"\1-\2-\3"),
        ("_", rf"^(?:[a-z]+[_-])?{_STAMP}(?:\.?[a-z][a-z\d]{{1,3}})?$", r"\1"),
    )
]
# A year near 1400 in Persian or Arabic digits is of the calendar that goes with those digits.
_LOCAL_YEARS = {"persian calendar": "۱[۳۴][۰-۹]{2}", "hijri calendar": "١[٣٤][٠-٩]{2}"}
_A_DIGIT = re.compile("[0-9]")
_IN_NUMBERS = re.compile(r"\d+ ?[/.-] ?\d+ ?[/.-] ?\d+")


def paraphrased(text: str) -> str:
    """Cleaned text with its idioms replaced.

    >>> paraphrased("two and a half years ago")
    'two years 6 months ago'
    """
    for mark, pattern, replacement in _SHORTHAND if _A_DIGIT.search(text) else ():
        if mark in text:
            text = pattern.sub(replacement, text)
    return _IDIOM.sub(lambda match: list(_PLAINER.values())[(match.lastindex or 1) - 1], text)


def with_calendar_of_digits(text: str) -> str:
    """Typed text, with the calendar named that its digits imply. Cleaning would lose their script."""
    if not text.isascii() and (date := _IN_NUMBERS.search(text)):
        for name, year in _LOCAL_YEARS.items():
            if re.search(year, date[0]):
                return f"{text[: date.end()]} {name}{text[date.end() :]}"
    return text
