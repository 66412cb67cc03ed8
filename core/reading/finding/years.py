"""Has the dates of a message read. A missing year comes from the text, a weekday, the tense or nearness."""

from dataclasses import replace

from core.calendars import Weekday
from core.calendars.names import Year
from core.messages import Listed, msg
from core.reading.finding import clues
from core.reading.finding.candidates import Candidate
from core.reading.finding.clues import CLOSE_DAYS, NEAR_DAYS, Mention, day_of
from core.reading.grammar import weekday_of
from core.reading.model import Context, Understanding
from core.reading.neighbours import is_in_untold_year, opening_year, tense_before
from core.reading.reader import read
from core.reading.tokens import Kind
from core.reading.years import took_year
from core.refusals import Refusal

_LEAP_YEAR = 2000
_FROM_TEXT = msg("I took the year from the rest of the message.")


class Timeline:
    """The dates of one message. Only plain ones are quick to read, so the rest get `allowance` bytes."""

    def __init__(
        self, dates: list[Candidate], mentions: list[Mention], context: Context, allowance: int
    ) -> None:
        self._dates, self._context, self.allowance = dates, context, allowance
        self._answers: dict[str, Understanding | None] = {}
        for date in dates if any(date.yearless for date in dates) else ():
            if self.allowance > 0 and not (date.yearless or date.relative) and (found := self._read(date)):
                date.taken, date.told = (found.readings[0].date,), True
                mentions.append(Mention(date.place, date.taken[0].year, day_of(date.taken[0])))
        self._mentions = sorted(mentions, key=lambda mention: mention.place)

    def _read(self, date: Candidate, year: object = "") -> Understanding | None:
        """Whatever else the reader makes of the words, such as a count of days, is no date in a message."""
        year = Year(year) if isinstance(year, int) else year or date.year
        words = date.plain or ("" if year else tense_before(date.sentence, date.start)) + date.words
        in_front = date.sentence.lexicon.file.period_first and not (date.plain or date.sentence.is_english)
        text = (f"{year} {words}" if in_front else f"{words} {year}").strip()
        if text not in self._answers and not date.doubtful:
            is_foreign = not self._context.locale.startswith(date.sentence.language)  # it takes twice as long
            self.allowance -= 0 if date.plain else len(text.encode()) * (1 + is_foreign)
            try:
                self._answers[text] = read(text, self._context)
            except Refusal:
                self._answers[text] = None
        found = None if date.doubtful else self._answers[text]
        return None if found and found.question else found

    def _years(self, at: int, day: int) -> tuple[list[int], bool]:
        """One year or two, the likelier first, and whether the text gave them."""
        date, before, last = self._dates[at], self._dates[at - 1], self._dates[at]
        for following in self._dates[at + 1 :]:
            if not (following.joined and last.yearless):
                break
            last = following
        if last.told:  # 28 Dec - 3 Jan 2027
            return [last.taken[0].year - (day > day_of(last.taken[0]) + 31)], True
        own = not date.joined and opening_year(date.sentence, date.start)
        if own and (found := self._read(date, own)):
            return [found.readings[0].date.year], True
        tense, sure = clues.tense_of(date)
        # A date that comes soon after the one before it goes with that one.
        if at and before.taken:
            step = day - day_of(before.taken[0]) + CLOSE_DAYS
            years = [taken.year - step // 366 for taken in before.taken]
            are_past = {(year, day) < (date.today.year, day_of(date.today)) for year in years}
            agrees = (tense == "past") in are_past or (tense == "neutral" and before.told)
            unbroken = not any(before.place <= mention.place < date.place for mention in self._mentions)
            if date.joined or (agrees and unbroken and step % 366 < CLOSE_DAYS + NEAR_DAYS):
                return years, before.told
        told = clues.from_mentions(date, day, tense, sure, self._mentions)
        return list(dict.fromkeys(told or clues.around_today(date, day, tense, sure)))[:2], bool(told)

    def _falls_on(self, date: Candidate, year: int, weekday: Weekday) -> bool:
        found = self._read(date, year)
        return found is not None and weekday_of(found.readings[0].date) == weekday

    def reading(self, at: int) -> Understanding | None:
        """What the date at this place means. Ask in order, as a date can take its year from the last."""
        date, sentence, today = self._dates[at], self._dates[at].sentence, self._context.today
        if not date.yearless:
            return self._read(date)
        # Any year shows the day and month, and the likeliest one saves reading the date again.
        guess = (*self._dates[at - 1].taken, today)[0].year
        if not (sample := self._read(date, guess) or self._read(date, _LEAP_YEAR)):
            return None
        years, told = self._years(at, day_of(sample.readings[0].date))
        if is_in_untold_year(sentence, date.start, date.end) and not (told and sentence.has("same_year")):
            return None
        if date.plain == "29 February" and not told:
            is_past = (years[0], 2) < (today.year, today.month)
            years = [years[0] - years[0] % 4 if is_past else years[0] + -years[0] % 4]
        tokens = sentence.tokens[date.start : date.end] if date.plain or date.form == "pair" else []
        weekday = next((Weekday(token.value) for token in tokens if token.kind is Kind.WEEKDAY), None)
        if weekday:
            # A weekday that fits only an unlikely year may be a slip.
            others = [] if told else [today.year, today.year + 1, today.year - 1]
            fitting = [year for year in years + others if self._falls_on(date, year, weekday)][:1]
            years = fitting if fitting and fitting[0] in years else [*fitting, *years][:2]
        options = [found for year in years if (found := self._read(date, year))]
        # Words that can be read two ways keep to one year, so that there are never four readings.
        options = options[:1] if any(option.readings[1:] for option in options) else options
        date.taken, date.told = tuple(option.readings[0].date for option in options), told
        return _joined(options, date, weekday) if options else None


def _joined(options: list[Understanding], date: Candidate, weekday: Weekday | None) -> Understanding:
    """The readings in each year as one, with a note on where the years came from."""
    years = Listed(tuple(Year(taken.year) for taken in date.taken), either=True)
    notes = [_FROM_TEXT if date.told and not options[1:] else took_year(years), *options[0].notes]
    if weekday and date.plain and weekday not in map(weekday_of, date.taken):
        notes.append(
            msg("The message says {weekday}, which does not fit {date}.", weekday=weekday, date=date.taken[0])
        )
    readings = tuple(reading for option in options for reading in option.readings)
    bases = tuple(base for option in options for base in option.bases)
    return replace(options[0], readings=readings, notes=tuple(notes), bases=bases)
