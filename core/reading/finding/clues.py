"""What a message says of a date's year: the years that it mentions, and the tense of its verbs.

A day here is a rough day of the year, from 1 to 366.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core.calendars import Date
from core.reading.finding.candidates import Candidate
from core.reading.finding.words import TENSES
from core.reading.neighbours import years_in
from core.reading.prose import Sentence
from core.reading.tokens import Kind

NEAR_DAYS = 122
CLOSE_DAYS = 60
_WEEK_DAYS, _MONTH_DAYS, _HALF_YEAR_DAYS = 7, 30, 183
_SOON_DAYS = 20
_HEADING_WORDS = 6
_OPENING_WORDS = 5
_LIVING_MEMORY = 40
_CLOCK = re.compile(r"(?:1\d|2[0-3])(?:00|15|30|45)")


class Mention(NamedTuple):
    """A year in the message. A `firm` one dates what is told: it has a month, or opens a sentence."""

    place: tuple[int, int]
    year: int
    day: int | None
    firm: bool = True
    heading: bool = False


def day_of(date: Date) -> int:
    return (date.month - 1) * 61 // 2 + date.day


def mentions_in(sentence: Sentence, dates: list[Candidate], today: Date) -> Iterator[Mention]:
    """The years that are no part of a date. "I paid 2000" and "1500 members" have none."""
    for start, end in years_in(sentence):
        token, before = sentence.tokens[start], start - 1 - (sentence.kind(start - 1) is Kind.OF)
        if token.kind is Kind.SHORT_YEAR or any(date.start <= start < date.end for date in dates):
            continue
        place = (sentence.number, start)
        if end > start + 1:  # last year
            yield Mention(place, today.year + token.value * sentence.tokens[end - 1].value, None, firm=False)
        elif sentence.kind(before) is Kind.MONTH:
            yield Mention(place, token.value, _MONTH_DAYS * sentence.tokens[before].value - 12)
        elif not sentence.is_count(start):
            is_title = ":" in sentence.after(start) or (not dates and len(sentence.tokens) <= _HEADING_WORDS)
            heading = is_title and token.value < today.year + 10 and not sentence.has("past")
            opens = start == 0 and not sentence.is_english  # 1989 fiel die Mauer
            if heading or opens or sentence.follows(start, "year_leads"):
                yield Mention(place, token.value, None, heading or start < _OPENING_WORDS, heading)


def tense_of(date: Candidate) -> tuple[str, bool]:
    """The tense of the verb before a date, or else after it, and whether that is surely about the date."""
    sentence, text = date.sentence, date.sentence.text
    tenses, loosens = sentence.pattern(*TENSES), sentence.pattern("loosens")
    start, end = sentence.tokens[date.start].start, sentence.tokens[date.end - 1].end
    before = [*tenses.finditer(text, max(0, start - 150), start)][-1:]
    after = tenses.search(text, end, end + 100)
    is_tight = after is not None and not loosens.search(text, end + 1, after.start())
    if before and not (is_tight and sentence.language == "de"):  # wir haben am 3. Juli geheiratet
        return str(before[0].lastgroup), not loosens.search(text, before[0].end(), start)
    leads = not sentence.is_english or sentence.link(date.start).startswith("on ")
    return str(after.lastgroup) if after else "neutral", leads and is_tight


def without_time_as_year(date: Candidate) -> Candidate:
    """The 1800 of "raid on Jan 23 1800" is a time if the day is near. If not, or if 2030, it is unclear."""
    sentence, today = date.sentence, date.today
    month, last = sentence.month_in(date.start, date.end), sentence.tokens[date.end - 1]
    if month and _CLOCK.fullmatch(last.text) and sentence.link(date.end - 1) in (" ", ". "):
        tense, _ = tense_of(date)
        may_come = 0 <= last.value - today.year < _LIVING_MEMORY
        if (tense == "future" and not may_come) or (tense != "past" and sentence.has("meetings")):
            date.doubtful = may_come or (month - today.month) % 12 > NEAR_DAYS // _MONTH_DAYS
            date.end, date.yearless = date.end - 1, True
            # No later stage may take the time for a year either.
            sentence.shape = f"{sentence.shape[: date.end]} {sentence.shape[date.end + 1 :]}"
    return date


def around_today(date: Candidate, day: int, tense: str, sure: bool) -> list[int]:
    """The year of the last such day or of the next, or both with the likelier first."""
    now = day_of(date.today)
    behind, ahead = (now - day) % 366, (day - now) % 366
    last, coming = date.today.year - (day > now), date.today.year + (day < now)
    nearest, other, distance = (last, coming, behind) if behind < ahead else (coming, last, ahead)
    if tense == "neutral":
        # People look further ahead than back, unless they are telling of the past.
        both = [last, coming] if date.sentence.has("past") else [coming, last]
        return [nearest] if distance <= (NEAR_DAYS if nearest == both[0] else CLOSE_DAYS) else both
    if nearest == (last if tense == "past" else coming):
        return [nearest]
    is_clear = sure and tense in ("past", "future") and distance > _SOON_DAYS
    if is_clear or (distance > NEAR_DAYS and (sure or tense == "past")):
        return [other]
    if tense in ("past", "future") or distance > CLOSE_DAYS:
        return [other, nearest]
    return [nearest] if distance <= (_WEEK_DAYS if sure else _MONTH_DAYS) else [nearest, other]


def _year_by(mention: Mention, date: Candidate, day: int, far: int = _HALF_YEAR_DAYS) -> int:
    """The year mentioned, unless the dates pass New Year: they do if they seem to go `far` days back."""
    way = 1 if mention.place < date.place else -1
    return mention.year + way * (way * (day - (mention.day or day)) < -far)


def from_mentions(date: Candidate, day: int, tense: str, sure: bool, mentions: list[Mention]) -> list[int]:
    """The years that the text suggests. Where they may be beside the point, today's is among them."""
    today = date.today
    may_be_story = date.sentence.has("past") or date.start == 0 or not date.sentence.is_english

    def fits(mention: Mention) -> bool:
        if (_year_by(mention, date, day), day) > (today.year, day_of(today)):
            return tense != "past"
        is_now = tense == "future" or (tense == "present" and (sure or not mention.firm))
        return not is_now and (may_be_story or mention.heading or mention.place[0] == date.place[0])

    earlier = [mention for mention in reversed(mentions) if mention.place < date.place]
    if not (pool := list(filter(fits, earlier or mentions))):
        return []
    best = next((mention for mention in pool if mention.firm), pool[0])
    years = [_year_by(best, date, day), _year_by(pool[0], date, day)]
    years += [_year_by(best, date, day, far) for far in (120, 240)]
    furthest_back = 366 - _MONTH_DAYS if tense == "past" and sure else _HALF_YEAR_DAYS
    usual = today.year - (day - day_of(today) + furthest_back) // 366
    distance = abs((usual - today.year) * 366 + day - day_of(today))
    is_old = best.year < today.year - 1
    is_story = is_old and sum(abs(other.year - best.year) <= 3 for other in mentions) > 1
    is_far = distance > (NEAR_DAYS if today.year - best.year < _LIVING_MEMORY else CLOSE_DAYS)
    # A year in passing, or later on, seldom dates it: "The firm, founded in 1985, said on May 5".
    if not (is_story or (best.firm and earlier)):
        is_odd = is_far or (usual, day) > (today.year, day_of(today))
        return [years[0], usual] if is_odd and tense == "past" else []
    is_listed = best.heading and tense == "neutral" and best.year != today.year
    is_apart = is_far and is_old and tense == "past"
    if best.firm and (is_story or is_listed or is_apart) and not date.sentence.has("now"):
        return years
    return [years[0], usual, *years] if tense == "past" else [usual, *years]
