"""What a message says of a date's year: the years that it mentions, and the tense of its verbs.

A day here is a rough day of the year, from 1 to 366.
"""

from collections.abc import Iterator
from typing import NamedTuple

from core.calendars import Date
from core.reading.finding.candidates import Candidate
from core.reading.finding.words import TENSES, word_lists
from core.reading.neighbours import years_in
from core.reading.prose import Sentence
from core.reading.tokens import Kind, is_bare_number

NEAR_DAYS = 122
CLOSE_DAYS = 60
_WEEK_DAYS, _MONTH_DAYS = 7, 30
_HEADING_WORDS = 6
_OPENING_WORDS = 5
_LIVING_MEMORY = 40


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
        elif not sentence.is_count(start) or not is_bare_number(token):
            is_title = ":" in sentence.after(start) or (not dates and len(sentence.tokens) <= _HEADING_WORDS)
            heading = is_title and token.value < today.year + 10 and not sentence.has("past")
            opens = start == 0 and not sentence.is_english  # 1989 fiel die Mauer
            if heading or opens or sentence.follows(start, "year_leads") or not is_bare_number(token):
                yield Mention(place, token.value, None, heading or start < _OPENING_WORDS, heading)


def tense_of(date: Candidate) -> tuple[str, bool]:
    """The tense of the verb before a date, or else after it, and whether that is surely about the date."""
    sentence, text = date.sentence, date.sentence.text
    tenses, loosens = sentence.pattern(*TENSES), sentence.pattern("loosens")
    start, end = sentence.tokens[date.start].start, sentence.tokens[date.end - 1].end
    before = [*tenses.finditer(text, max(0, start - 150), start)][-1:]
    after = tenses.search(text, end, end + 100)
    is_tight = after is not None and not loosens.search(text, end + 1, after.start())
    verb_last = not sentence.is_english and (sentence.lexicon.file.period_first or sentence.language == "de")
    if before and before[0][0] != "." and not (verb_last and is_tight):
        return str(before[0].lastgroup), not loosens.search(text, before[0].end(), start)
    leads = not sentence.is_english or sentence.link(date.start).startswith("on ")
    return str(after.lastgroup) if after else "neutral", leads and is_tight


def around_today(date: Candidate, day: int, tense: str, sure: bool) -> list[int]:
    """The year of the last such day or of the next, or both with the likelier first."""
    now = day_of(date.today)
    behind, ahead = (now - day) % 366, (day - now) % 366
    last, coming = date.today.year - (day > now), date.today.year + (day < now)
    if tense == "past":
        return [last] if (sure and ahead > _WEEK_DAYS) or behind <= ahead else [last, coming]
    if ahead <= (NEAR_DAYS if tense == "neutral" else behind):
        return [coming]
    if tense == "future":
        return [coming] if sure and behind > _MONTH_DAYS else [coming, last]
    # People look further ahead than back, unless they are telling of the past.
    if tense == "neutral":
        reach = NEAR_DAYS if date.sentence.has("past") else CLOSE_DAYS
    else:
        reach = _WEEK_DAYS if sure else _MONTH_DAYS
    return [last] if behind <= reach else [last, coming] if behind <= CLOSE_DAYS else [coming, last]


def _year_by(mention: Mention, date: Candidate, day: int, far: int = 183) -> int:
    """The year mentioned, unless the dates pass New Year: they do if they seem to go `far` days back."""
    way = 1 if mention.place < date.place else -1
    onward = way * (day - (mention.day or day))
    return mention.year + (way if onward < -far else -1 if onward > 305 and way > 0 else 0)


def from_mentions(date: Candidate, day: int, tense: str, sure: bool, mentions: list[Mention]) -> list[int]:
    """The years that the text suggests. Where they may be beside the point, today's is among them."""
    sentence, today = date.sentence, date.today
    knows_tense = "past" in word_lists().get(sentence.language, ())
    may_be_story = sentence.has("past") or date.start == 0 or not knows_tense

    def fits(mention: Mention) -> bool:
        if (_year_by(mention, date, day), day) > (today.year, day_of(today)):
            return tense != "past"
        is_now = tense == "future" or (tense == "present" and (sure or not mention.firm))
        return not is_now and (may_be_story or mention.heading or mention.place[0] == sentence.number)

    earlier = [mention for mention in reversed(mentions) if mention.place < date.place]
    if not (pool := list(filter(fits, earlier or mentions))):
        return []
    best = next((mention for mention in pool if mention.firm), pool[0])
    years = [_year_by(best, date, day), _year_by(pool[0], date, day)]
    years += [_year_by(best, date, day, far) for far in (120, 240)]
    furthest_back = 366 - _MONTH_DAYS if tense == "past" and sure else 183
    nearest = today.year - (day - day_of(today) + furthest_back) // 366
    distance = abs((nearest - today.year) * 366 + day - day_of(today))
    is_story = best.year < today.year - 1 and sum(abs(other.year - best.year) <= 3 for other in mentions) > 1
    if not (best.firm or is_story) and distance <= NEAR_DAYS:  # "The firm, founded in 1985, said on May 5"
        return [nearest, years[0]] if earlier and distance > CLOSE_DAYS else []
    reach = NEAR_DAYS if today.year - best.year < _LIVING_MEMORY else CLOSE_DAYS
    is_apart = distance > reach and bool(earlier) and (best.heading or best.year <= today.year + 1)
    is_listed = best.heading and tense == "neutral" and "on" not in sentence.link(date.start)
    settled = best.firm and (is_story or is_apart or is_listed) and not sentence.has("now")
    return years if settled else [years[0], nearest, *years]
