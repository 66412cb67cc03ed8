"""Another place's day: "what day is it in Sydney", "9 January 9pm PST in Tokyo"."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.calendars import Date
from core.messages import joined, msg
from core.reading import clocks
from core.reading.complaints import advised
from core.reading.grammar import weekday_of
from core.reading.model import Context, Reading, Understanding
from core.reading.surroundings import Bare
from core.reading.tokens import Cue, Kind
from core.reading.words.languages import language_of
from core.reading.words.lexicon import Lexicon, Word, atoms_of, lexicon_of
from core.refusals import NotADate

Zones = list[datetime.tzinfo]
Reader = Callable[[str, Context], Understanding]

_STRANGE = {Kind.UNKNOWN, Kind.COUNTRY}
_TOWARDS = {Kind.IN, Kind.RANGE, Kind.FILLER, Kind.LEAD}
_BEFORE_NAME = {*_TOWARDS, Kind.OF, Kind.AND, Kind.DAY_WORD, Kind.CLOCK_WORD}
_SMALL = {Kind.CHAT, Kind.FILLER, Kind.DAY_WORD, Kind.CLOCK_WORD, Kind.DAYS}
_FEASTS = {Kind.HOLIDAY, Kind.LOCAL_HOLIDAY}
_MOST_PLACES, _MOST_WORDS = 2, 40
# By then every country that the bot knows had the Gregorian calendar, so a place changes no date.
_MODERN = range(1924, 9999)


class _Place(NamedTuple):
    zones: Zones
    start: int
    is_led: bool  # by "in" or "to"
    is_marked: bool  # some word shows that it is a place, as "time" does in "Tokyo time"


def _kinds(words: Sequence[Word]) -> set[Kind]:
    return {token.kind for word in words for token in word}


def _names(text: str, words: list[Word], at: int, lexicon: Lexicon) -> Iterator[tuple[int, int, str]]:
    """The start, end and text of each name that the unknown word at `at` may be in, longest first."""
    end = next((to for to in range(at, len(words)) if not _kinds([words[to]]) & _STRANGE), len(words))
    for first in (at - 1, at)[at == 0 :]:
        for last in range(min(end + 2, len(words)), max(at, end - 2), -1):
            yield first, last, text[words[first][0].start : words[last - 1][0].end]
    stem = text[words[at][0].start : words[end - 1][0].end][:-1]
    yield from ((at, end, stem + ending) for ending in lexicon.file.place_endings)


def _without_places(text: str, context: Context) -> tuple[str, list[_Place]]:
    """The places, and the text with them blanked out. There are none unless every unknown word is one."""
    lexicon = lexicon_of(language_of(context.locale))
    places: list[_Place] = []
    while context.zones_named:
        words = list(lexicon.words(atoms_of(text)))
        at = next((at for at, word in enumerate(words) if _kinds([word]) & _STRANGE), None)
        if at is None:
            # Mother's Day in France is not the asker's Mother's Day.
            return text, [] if _kinds(words) & _FEASTS else places
        if len(places) == _MOST_PLACES or len(words) > _MOST_WORDS:
            break
        for first, last, name in _names(text, words, at, lexicon):  # noqa: B007
            if zones := clocks.zones_of_place(name, context):
                break
        else:
            break
        start = first
        while start and _kinds(words[start - 1 : start]) & _BEFORE_NAME:
            start -= 1
        before = _kinds(words[start:first])
        last += Kind.CLOCK_WORD in _kinds(words[last : last + 1])
        is_led = bool(before & _TOWARDS) and Kind.CLOCK_WORD not in before
        signs = before - {Kind.DAY_WORD} | _kinds(words) & {Kind.CLOCK_WORD, Kind.NEAR_DAY}
        left, right = words[start][0].start, words[last - 1][0].end
        places.append(_Place(zones, left, is_led, bool(signs) or lexicon.file.period_first))
        text = text[:left] + " " * (right - left) + text[right:]
    return text, []


def _date_words(rest: str, bare: Bare, context: Context) -> str | None:
    """The date that is left once the places are out. With none, it is today, unless a cue says otherwise."""
    words = list(lexicon_of(language_of(context.locale)).words(atoms_of(rest)))
    if not all(_kinds([word]) & _SMALL for word in words):
        for word in words:
            if Kind.CLOCK_WORD in _kinds([word]):
                rest = rest[: word[0].start] + " " * (word[0].end - word[0].start) + rest[word[0].end :]
        return " ".join(rest.split())
    cues = [bare.cues, *(Cue(word[0].value) for word in words if word[0].kind is Kind.CHAT)]
    return "today" if bare.time or not any(cues) else None


def _seen_in(moment: datetime.datetime, zones: Zones) -> list[datetime.datetime]:
    """The moment in a place's zones. Of those that show the same date, only the likeliest is kept."""
    by_date: dict[datetime.date, datetime.datetime] = {}
    for there in map(moment.astimezone, zones):
        by_date.setdefault(there.date(), there)
    return list(by_date.values())


def _now_there(words: str, places: list[_Place], context: Context, read: Reader) -> Understanding:
    """Reads the words as someone there would."""
    moments = clocks.moments_now(context)
    found: Understanding | None = None
    readings: dict[tuple[int, Date], Reading] = {}
    for place in places:
        for there in (each for moment in moments for each in _seen_in(moment, place.zones)):
            theirs = replace(context, today=Date.from_stdlib(there), zone=there.tzinfo or context.zone)
            found = read(words, theirs)
            label = clocks.zone_name(there) if moments[1:] or words != "today" else clocks.clock_label(there)
            for reading in found.readings:
                own = reading.label if reading.moment else joined(" · ", filter(None, (reading.label, label)))
                readings.setdefault((place.start, reading.date), replace(reading, label=own))
    assert found, "there is a place"
    unsure = moments[1:] and len(readings) > len(found.readings) * len(places)
    notes = (*found.notes, clocks.TIME_UNKNOWN) if unsure else found.notes
    return replace(found, readings=tuple(readings.values()), notes=notes, depends_on_zone=False)


def _at_time(
    found: Understanding, time: datetime.time, sources: Zones, targets: list[_Place], context: Context
) -> Understanding:
    """Each reading as a moment: first in the places asked about, then as written."""
    readings, notes = [], list(found.notes)
    for reading in found.readings:
        written = datetime.date.fromordinal(reading.date.day_number)
        moment = datetime.datetime.combine(written, time, sources[0])
        seen = [there for place in targets for there in _seen_in(moment, place.zones)]
        seen += [moment] if all(there.date() != moment.date() for there in seen) else []
        for there in seen:
            shown = [there] if there is moment or there.date() != moment.date() else [there, moment]
            label = joined(" · ", filter(None, (reading.label, *map(clocks.clock_label, shown))))
            date = reading.date.plus_days((there.date() - moment.date()).days)
            readings.append(Reading(date, label, moment=moment if there is seen[-1] else None))
        own = moment.astimezone(context.zone)
        if all(own.date() != there.date() for there in seen):
            day, zone = Date.from_stdlib(own), clocks.zone_name(own)
            weekday = weekday_of(day)
            notes.append(msg("In {zone} that is {weekday}, {date}.", zone=zone, weekday=weekday, date=day))
    if sources[1:]:
        notes.append(msg("That could be several time zones. I took {zone}.", zone=clocks.zone_name(moment)))
    return replace(found, readings=tuple(readings), notes=tuple(notes))


def _source_among(places: list[_Place], bare: Bare) -> _Place:
    """The place whose time was given: one with no "in" before it, or else the one nearest to the time."""
    unled = [place for place in places if not place.is_led]
    return unled[0] if unled else min(places, key=lambda place: abs(place.start - bare.time_at))


def read_anywhere(bare: Bare, context: Context, read: Reader) -> Understanding:
    """What `read` makes of the date, moved to the clocks that the text names."""
    places: list[_Place] = []
    try:
        found = read(bare.text, context)
    except NotADate as refusal:
        rest, places = _without_places(bare.text, context)
        words = _date_words(rest, bare, context) if places or (bare.time and bare.zone) else None
        are_sure = bare.time or all(place.is_marked for place in places)
        if not (words and are_sure and (places or words == "today")):
            raise
        try:
            found = read(words, context) if bare.time else _now_there(words, places, context, read)
        except NotADate:
            raise refusal from None
        if places and any(reading.date.year not in _MODERN for reading in found.readings):
            raise NotADate(advised(msg("I don't know which calendar that place kept then."))) from None
    moved = _with_time(found, places, bare, context) if bare.time else None
    return moved or (replace(found, notes=(clocks.AS_WRITTEN, *found.notes)) if bare.had_zone else found)


def _with_time(
    found: Understanding, places: list[_Place], bare: Bare, context: Context
) -> Understanding | None:
    """None if the text names no place, and its time is too vague or too old to make a moment of."""
    sources = clocks.zones_called(bare.zone, context) if bare.zone else [context.zone]
    if places and not bare.zone:
        source = _source_among(places, bare)
        sources, places = source.zones, [place for place in places if place is not source]
    time = clocks.time_of_day(bare.time, bare.whole)
    is_plain = all(each.date.year in _MODERN and not each.moment for each in found.readings)
    if time is not None and sources and is_plain and not found.question:
        return _at_time(found, time, sources, places, context)
    if places:
        advice = msg("Give one date, and its time in full: “{date} 21:00 UTC”.", date=Date(2027, 1, 9))
        raise NotADate(advised(msg("I can't move that to another time zone."), advice))
    return None
