"""What may stand around a date without changing it: a question, a time of day, a time zone."""

import re
from collections.abc import Container
from dataclasses import dataclass

from core.reading.tokens import Cue


def _any_of(*patterns: str) -> str:
    return f"(?:{'|'.join(patterns)})"


_DAY = r"(?:the )?(?:day of (?:the )?week|week ?day|day|date)"
_VERB = r"(?:is|was|will|would|did|does|falls|fell)"
_QUESTION_OPENING = re.compile(
    r'["(_ ]*(?:(?:hey|hi|please|pls)[,!]? )*'
    r"(?:(?:(?:can|could) you )?(?:please )?tell me,? |do you know |i wonder )?"
    + _any_of(
        rf"(?:on )?(?:what|which)(?:s| {_VERB})? {_DAY}(?! (?:after|before))(?: {_VERB})?"
        r"(?: it)?(?: be| was)?(?: of| for| i born(?: on)?(?:,? if (?:i was born|my birthday is))?)?",
        r"(?:the )?(?:day of (?:the )?week|weekday)(?: of| for| on|(?=:))",
        rf"(?:when|what)(?:s| {_VERB})|(?:what|how) about|{_VERB}(?: it)?",
        r"(?:the )?day (?:of|for)(?= \d)|(?:i was )?born|my birthday is|date(?=:)",
    )
    + "[:,]? "
)
_QUESTION_ENDING = re.compile(
    "(?:[,?:]? "
    + _any_of(
        rf"(?:{_VERB} )?(?:on )?(?:what|which) {_DAY}(?: {_VERB} (?:it|that))?",
        r"(?:going to |will )?(?:falls?|fell|lands?|be|is|was)(?: on)?",
        "please|pls|thanks",
    )
    + "){1,3}[?!. ]*$"
)
_WHAT_DAY_IS_IT = re.compile(rf"(?:what|which) {_DAY} is it[?!. ]*")
_CUE = re.compile(
    r"\b(?:(?P<PAST>was|were|did|fell)|(?P<FUTURE>will|going to|gonna)|(?P<AHEAD>when(?:s| is| does))"
    r"|(?P<BIRTH>born|my birthday))\b"
)
_EMOJI_CODE = re.compile(r"<a?:\w+:\d+>|(?<!\w):[a-z][a-z_]+:| <3\b")
_FALLS_ON = re.compile(
    r"(?: (?P<before>next|last))?(?: that| which)?"
    r"(?:(?: (?:falls?|fell|lands?|landed|be|is|was))?(?: on)? an?| (?:falls?|fell|lands?|landed|be) on)"
    r" (?P<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*)(?: (?P<after>next|last|again))?\W*$"
)
_ASKS_WHEN = re.compile(r"(?:the )?(?:next|last) |.*\b(?:whens?|(?:what|which) years?|(?:next|last) time)\b")
_ARTICLE_BEFORE_WEEKDAY = re.compile(r" (?:(?:fall|land|be|is|was) )?(?:on )?a (?=[a-z]{3,6}day\W*$)")

_HALF_OF_DAY = r"[ap]\.? ?m\b\.?"
_HOUR = r"(?:[01]?\d|2[0-3])"
_SIXTY = r"[0-5]\d"
_CLOCK = r"(?<![\d:])" + _any_of(
    rf"(?:{_HOUR}:{_SIXTY}(?::(?:{_SIXTY}|60)(?:[.,]\d+)?)?|24:00(?::00)?)(?!:?\d)"
    rf"(?: ?(?:{_HALF_OF_DAY}|uhr\b|h(?:rs)?\b))?",
    rf"(?<![./-])(?:0?[1-9]|1[0-2])(?:\.{_SIXTY})? ?(?:{_HALF_OF_DAY}|oclock\b)",
    rf"(?<![./-]){_HOUR}(?:\.{_SIXTY})? uhr\b",
    # But not in "in 12h" or "1 day 23h ago".
    rf"(?<![./-])(?<!\bday )(?<!\bin )(?<!days )(?<!\dd ){_HOUR}h(?:{_SIXTY})?\b(?! ago)",
    rf"(?:午[前後]|[上中下]午|[早晚]上|凌晨|오[전후] ?)?{_HOUR}[時时点點시](?![間间간])"
    r"(?: ?[0-5]?\d[分분]|[半钟鐘])?",
    r"\b(?:12 )?(?:noon|midday|midnight)\b",
)
_TIME_OF_DAY = _any_of(
    rf"(?:\b(?:at|by|um|a las?|as|alle|ore|om|kl\.?|klo|a|o|в|о) |@ ?)?{_CLOCK}",
    rf"(?<=\d)t{_HOUR}(?::?{_SIXTY}){{0,2}}(?:[.,]\d+)?(?![\d:])",
    r"(?<=\d)t24:00(?::00)?",
    rf"(?<=\d{{4}}):{_HOUR}:{_SIXTY}:{_SIXTY}",  # web server logs
    rf"\b(?:at|um|kl\.?|klo|a las|alle) {_HOUR}(?:\.{_SIXTY})?(?=[?!.]*$| in the )",
)
_SPAN_OF_HOURS = re.compile(
    # In "2027-01-15 09:00-10:00", and before a zero, the dash belongs to a UTC offset.
    rf"(?<![\d:./+-])(?<!\dt)(?!(?<=-\d\d )\d\d:\d\d-1[0-2]:)(?P<opener>\b(?:from|von) )?"
    rf"(?P<hour>{_HOUR})(?P<minutes>:{_SIXTY})?(?P<half> ?{_HALF_OF_DAY})?"
    r"(?P<link>-| (?:-|to|until|till|bis) )"
    rf"(?!0)(?P<end_hour>{_HOUR})(?P<end_minutes>:{_SIXTY})?(?P<end_half> ?{_HALF_OF_DAY}| uhr\b)?(?![\d:])"
)
_ZONE_NAME = (
    r"(?:utc?|gmt|[ecmp][sd]?t|a[kecw]?[sd]t|hst|bst|[cew]es?t|ist|jst|kst|msk|nz[sd]t|sgt|hkt|brt|sast"
    r"|(?:eastern|central|mountain|pacific)(?: (?:standard|daylight))?(?: time)?(?!/)"
    r"|(?:my|local) time|(?:africa|america|asia|atlantic|australia|europe|pacific)/[a-z_]+)\b"
)
_NOT_AN_AMOUNT = r"(?![\d:,]| ?(?:d|w|mo|y))"
_OFFSET = rf"[+-](?:0\d|1[0-4])(?::?(?:00|30|45))?{_NOT_AN_AMOUNT}"
_NAMED_ZONE = rf"{_ZONE_NAME}(?:{_OFFSET}|[+-]\d(?::[34][05])?{_NOT_AN_AMOUNT})?"
_ZONE = rf"(?: ?(?:z\b|{_NAMED_ZONE}|{_OFFSET}))?(?: \([a-z ]+ time\)| \(?{_ZONE_NAME}\)?|\[[a-z_/]+\])?"
_TIME = re.compile(
    _any_of(
        r"(?P<timestamp><t:[^>]{0,30}>)",
        rf"(?P<time>{_TIME_OF_DAY})(?P<zone>{_ZONE})",
        rf"(?<=\d)(?P<lone_zone>z\b|(?<=-\d\d-\d\d){_OFFSET}|,? \(?{_NAMED_ZONE}\)?)(?=[?!.]*$)",
    )
)
# Four digits may be a year, so only round ones are a time, and of recent years only the quarter hours.
_FOUR_DIGITS = r"(?:(?:19|20)(?:00|15|30|45)|(?:0\d|1[0-8]|2[1-3])(?:[0-5][05]|59))"
_A_DAY = r"(?:to(?:day|night|morrow)|yesterday|(?:mon|tues|wednes|thurs|fri|satur|sun)day)\b"
_ITS_ZONE = rf" ?(?:z\b|{_NAMED_ZONE})"
# In "1945 ist ein Samstag", typed with any locale, a verb is spelled like a zone.
_NO_VERB_NEXT = r"(?! (?:ein|eine|un|une|quel)\b)"
_AT = r"(?:\b(?:at|um|a las?|as|alle) |@ ?)"
_MONTH_THEN_DAY = r"[a-z]{3}\.? \d\d?(?:[a-z]{2})?"
_DAY_AND_MONTH = rf"(?:{_MONTH_THEN_DAY}|\d(?:[a-z]{{2}})? [a-z]{{3,}})"
# These are times only beside a date that stands alone. In a message the same digits are often something else.
# Each has what comes before the time, the time, its zone, and what comes after.
_BARE_TIMES = [
    re.compile(rf"{before}(?P<time>{time})(?P<zone>{zone}){after}")
    for before, time, zone, after in (
        (r"(?<![\d:./+-])", f"(?:at )?(?P<year>{_FOUR_DIGITS})(?: ?h(?:rs)?)?", _ITS_ZONE, _NO_VERB_NEXT),
        ("", rf"\bat {_FOUR_DIGITS}|(?<=\w ){_FOUR_DIGITS} ?(?:hrs|uhr)", "", r"\b"),
        (rf"(?:^(?:on |this |next )?{_A_DAY}|\b\d{{4}}),? ", _FOUR_DIGITS, "", "$"),
        ("^", _FOUR_DIGITS, "", rf"(?=,? (?:on )?{_A_DAY}$)"),
        (f"{_DAY_AND_MONTH},? ", r"0[1-9][0-5][05]|(?:1[0-2]|\d)[ -]?ish", "", "$"),
        ("", rf"(?:^|{_AT}){_HOUR}(?:\.{_SIXTY})?", "", r"(?= on )"),
        ("", _AT + _HOUR, "", rf"(?=,| (?:am|el|del|no|do|next|this|\d|[a-z]{{3,9}} \d\d?)\b| {_A_DAY})"),
        ("", rf"\b(?:a|as|a las?) {_HOUR} (?:h|heures?|horas?)(?: {_SIXTY})?\b", _ZONE, ""),
    )
]
_MAY_HAVE_BARE_TIME = re.compile(rf"{_FOUR_DIGITS}|\d on |ish$|(?:{_AT}|\ba )\d")
# Four digits before a time zone are a time of day. In this range they may be a year as well.
_ZONED_YEARS = range(1900, 2100)
_PART_OF_DAY = re.compile(
    r"(?:(?<=day)|(?<=morrow)|(?<=\d)|(?<=\d[a-z]{2}))"
    r"(?:,? +in the|,? +at)? (?:morning|afternoon|evening|night)\b"
    r"|\b(?:morning|afternoon|evening|night) of\b"
    # After another day, the German word for tomorrow means the morning.
    r"|(?:(?<=tag)|(?<=woch)|(?<=heute)|(?<=gestern)) morgen\b"
)


@dataclass(frozen=True, slots=True)
class Bare:
    """The date alone, and what its surroundings said.

    The `time` and its `zone` were cut from the `whole` text at `time_at`. If that time may be a year instead,
    `with_year` is the date with it.
    """

    text: str
    past_tense: bool
    had_zone: bool
    cues: Cue = Cue.NONE
    time: str = ""
    zone: str = ""
    time_at: int = 0
    whole: str = ""
    with_year: str = ""


def without_times(text: str) -> str:
    return _TIME.sub(lambda match: match["timestamp"] or " ", text)


def _as_recurrence(text: str) -> str:
    """Sets "when is Christmas on a Sunday" apart from "is Christmas on a Sunday", which wants a yes or no."""
    falls = _FALLS_ON.search(text)
    if not falls or not (falls["before"] or falls["after"] or _ASKS_WHEN.match(text)):
        return text
    way = falls["before"] or falls["after"]
    asks = "in what year" if way is None else "last time" if way == "last" else "next time"
    return f"{asks} {text[: falls.start()]} on {falls['weekday']}"


def _is_span_of_hours(span: re.Match[str]) -> bool:
    """A bare number may be the date's day, as in "Jan 7 - 9pm", or its year, as in "7 Jan 21-9:30"."""
    if not (span["end_half"] or span["end_minutes"]):
        return False
    if span["minutes"] or span["half"] or span["opener"] or (span["link"] == "-" and span["end_half"]):
        return True
    # "7 Jan 10 - 12:30" is how logs give a year and a time, but few write a short year after "Jan 7".
    date = _MONTH_THEN_DAY if span["link"] == " - " else _DAY_AND_MONTH
    follows_date = re.search(rf"{date},? $", span.string[: span.start()]) is not None
    return follows_date and int(span["hour"]) < int(span["end_hour"])


def _start_of_span(span: re.Match[str]) -> str:
    """The start of "7-9pm" is what says which day it is."""
    half = span["half"] or span["end_half"] or ""
    borrows_half = "m" in half and not span["half"]
    if not _is_span_of_hours(span) or (borrows_half and int(span["hour"]) > 12):
        return span[0]
    if borrows_half and int(span["hour"]) % 12 > int(span["end_hour"]) % 12:  # 11-1pm starts in the morning
        half = "am" if "p" in half else "pm"
    return f"{span['hour']}{span['minutes'] or ':00'}{half}"


def _without_time(whole: str, cues: Cue, foreign: Container[str]) -> Bare:
    match = _TIME.search(whole)
    if (not match or match["lone_zone"]) and _MAY_HAVE_BARE_TIME.search(whole):
        found = filter(None, (pattern.search(whole) for pattern in _BARE_TIMES))
        match = next((each for each in found if each["zone"].strip() not in foreign), match)
    parts = match.groupdict("") if match else {}
    if not match or parts.get("timestamp"):
        return Bare(_PART_OF_DAY.sub(" ", whole, count=1).strip(), Cue.PAST in cues, False, cues)
    time, zone, year = parts["time"], parts["zone"], parts.get("year")
    if zone.strip() in foreign:  # French "est" and German "ist" are not time zones
        zone = ""
    start = match.start("time") if time else match.start()
    before, after = whole[:start], whole[match.end() :]
    text = _PART_OF_DAY.sub(" ", f"{before} {after}", count=1).strip()
    with_year = f"{before}{year}{after}" if year and year == time and int(year) in _ZONED_YEARS else ""
    had_zone = bool(zone or parts.get("lone_zone"))
    return Bare(text, Cue.PAST in cues, had_zone, cues, time, zone, start, whole, with_year)


def strip_surroundings(text: str, foreign: Container[str] = ()) -> Bare:
    """Take a question and at most one time off cleaned text. A second time stays, to be refused.

    `foreign` has the words of the asker's own language, which are not taken for English: German "was".
    """
    text = _EMOJI_CODE.sub(" ", text).strip()
    cues = Cue.NONE
    opening = _QUESTION_OPENING.match(text)
    in_english = opening is not None and opening[0].split()[0] not in foreign
    for cue in _CUE.finditer(text):
        if in_english or cue[0] not in foreign:
            cues |= Cue[cue.lastgroup or "NONE"] | (Cue.PAST if cue[0] == "born" else Cue.NONE)
    text = _as_recurrence(text)
    if _WHAT_DAY_IS_IT.fullmatch(text):
        text = "today"
    elif in_english and (opening := _QUESTION_OPENING.match(text)):
        text = text[opening.end() :]
    text, asks_whether = _ARTICLE_BEFORE_WEEKDAY.subn(" on ", text)
    cues |= Cue.WHETHER if asks_whether else Cue.NONE
    text = _QUESTION_ENDING.sub("", text)
    return _without_time(_SPAN_OF_HOURS.sub(_start_of_span, text), cues, foreign)
