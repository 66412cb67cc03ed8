"""Has the dates of a message read. A missing year comes from the text, a weekday, the tense or nearness."""

import functools
from collections.abc import Iterator

from core.calendars import Date, Weekday
from core.calendars.names import Year
from core.messages import Listed, msg
from core.reading.finding import clues
from core.reading.finding.candidates import Candidate
from core.reading.finding.clues import CLOSE_DAYS, NEAR_DAYS, Mention, day_of
from core.reading.grammar import weekday_of
from core.reading.model import Context, Understanding
from core.reading.neighbours import is_in_untold_year, tense_before, year_elsewhere
from core.reading.prose import Sentence
from core.reading.reader import read
from core.reading.tokens import Kind
from core.reading.years import took_year
from core.refusals import Refusal

_LEAP_YEAR = 2000
_FAR_DAYS = 300
_FROM_TEXT = msg("I took the year from the rest of the message.")


def _read(text: str, context: Context) -> Understanding | None:
    """Whatever else the reader makes of the words, such as a count of days, is no date in a message."""
    try:
        understanding = read(text, context)
    except Refusal:
        return None
    return None if understanding.question else understanding


def _first(understanding: Understanding) -> Date:
    return understanding.readings[0].date


def _joined(options: list[Understanding], date: Candidate, weekday: Weekday | None) -> Understanding:
    """The readings in each year as one, with a note on where the years came from."""
    years = Listed(tuple(Year(taken.year) for taken in date.taken), either=True)
    notes = [_FROM_TEXT if date.told and not options[1:] else took_year(years), *options[0].notes]
    readings = tuple(reading for option in options for reading in option.readings)
    if weekday and date.plain and all(weekday_of(reading.date) != weekday for reading in readings):
        notes.append(
            msg("The message says {weekday}, which does not fit {date}.", weekday=weekday, date=date.taken[0])
        )
    old_style = tuple(twin for option in options for twin in option.old_style)
    bases = tuple(base for option in options for base in option.bases)
    return Understanding(readings, tuple(notes), old_style=old_style, bases=bases)


class Timeline:
    """The dates of one message, and the years that it mentions."""

    def __init__(self, context: Context) -> None:
        self.dates: list[Candidate] = []
        self._mentions: list[Mention] = []
        self._today = context.today
        self._read = functools.cache(functools.partial(_read, context=context))

    def add(self, sentence: Sentence, dates: list[Candidate]) -> None:
        self.dates += dates
        self._mentions += clues.mentions_in(sentence, dates, self._today)

    def _as_written(self, date: Candidate) -> Understanding | None:
        text = f"{tense_before(date.sentence, date.start)}{date.words} {date.year}"
        return None if date.yearless or date.doubtful else self._read(text.strip())

    def _in_year(self, date: Candidate, year: int | str) -> Understanding | None:
        written = Year(year) if isinstance(year, int) else year
        if date.plain:
            return self._read(f"{date.plain} {written}")
        in_front = date.sentence.lexicon.file.period_first and self._read(f"{written} {date.words}")
        return in_front or self._read(f"{date.words} {written}")

    def _years(self, at: int, day: int) -> tuple[list[int], bool]:
        """One year or two, the likelier first, and whether the text gave them."""
        date, before, last, today = self.dates[at], self.dates[at - 1], at, self._today
        while self.dates[last].yearless and self.dates[last + 1 :] and self.dates[last + 1].joined:
            last += 1
        if not self.dates[last].relative and (
            end := self._as_written(self.dates[last])
        ):  # 28 Dec - 3 Jan 2027
            return [_first(end).year - (day > day_of(_first(end)) + 31)], True
        own = not date.joined and year_elsewhere(date.sentence, date.start, date.end)
        if own and (found := self._in_year(date, own)):
            return [_first(found).year], True
        tense, sure = ("neutral", False) if date.joined and before.taken else clues.tense_of(date)
        # A date that comes soon after the one before it goes with that one.
        if at and before.taken:
            step = day - day_of(before.taken[0]) + CLOSE_DAYS
            years = [taken.year - step // 366 for taken in before.taken]
            are_past = {(year, day) < (today.year, day_of(today)) for year in years}
            agrees = tense == "neutral" or (tense == "past") in are_past
            unbroken = not any(before.place <= mention.place < date.place for mention in self._mentions)
            if date.joined or (
                before.yearless and agrees and unbroken and step % 366 < CLOSE_DAYS + NEAR_DAYS
            ):
                return years, before.told
        told = clues.from_mentions(date, day, tense, sure, self._mentions)
        return list(dict.fromkeys(told or clues.around_today(date, day, tense, sure)))[:2], bool(told)

    def _by_weekday(self, date: Candidate, years: list[int], weekday: Weekday) -> list[int]:
        """The year in which the weekday beside a date is right. If that is far off, it may be a slip."""
        for year in (*years, *(self._today.year + step for step in (0, 1, -1))):
            if (found := self._in_year(date, year)) and weekday_of(_first(found)) == weekday:
                is_far = abs(_first(found).day_number - self._today.day_number) > _FAR_DAYS
                return [year, years[0]] if is_far and year not in years else [year]
        return years

    def _with_year(self, at: int) -> Understanding | None:
        date, sentence, today = self.dates[at], self.dates[at].sentence, self._today
        if date.doubtful or not (
            sample := self._in_year(date, today.year) or self._in_year(date, _LEAP_YEAR)
        ):
            return None
        years, date.told = self._years(at, day_of(_first(sample)))
        if is_in_untold_year(sentence, date.start, date.end) and not (
            date.told and sentence.has("same_year")
        ):
            return None
        if _first(sample).year != today.year and date.plain and not date.told:  # 29 February
            is_past = (years[0], 2) < (today.year, today.month)
            years = [years[0] - years[0] % 4 if is_past else years[0] + -years[0] % 4]
        tokens = sentence.tokens[date.start : date.end] if date.plain or date.form == "pair" else []
        weekday = next((Weekday(token.value) for token in tokens if token.kind is Kind.WEEKDAY), None)
        if weekday and (years[1:] or not date.told):
            years = self._by_weekday(date, years, weekday)
        options = [found for year in years if (found := self._in_year(date, year))]
        # Words that can be read two ways keep to one year, so that there are never four readings.
        options = options[:1] if any(option.readings[1:] for option in options) else options
        date.taken = tuple(map(_first, options))
        return _joined(options, date, weekday) if options else None

    def readings(self) -> Iterator[tuple[Candidate, Understanding | None]]:
        for date in self.dates if any(date.yearless for date in self.dates) else ():
            if not date.relative and (found := self._as_written(date)):
                date.taken, date.told = (_first(found),), True
                self._mentions.append(Mention(date.place, _first(found).year, day_of(_first(found))))
        self._mentions.sort(key=lambda mention: mention.place)
        for at, date in enumerate(self.dates):
            yield date, self._with_year(at) if date.yearless else self._as_written(date)
