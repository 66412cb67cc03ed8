"""The one date inside a text that was refused, to offer in its place."""

from contextlib import suppress
from itertools import groupby

from core.calendars import Date
from core.reading.cleaning import clean
from core.reading.finder import find_dates
from core.reading.model import Context
from core.reading.reader import read, with_known_locale
from core.reading.tokens import Kind
from core.reading.words.languages import language_of
from core.reading.words.lexicon import atoms_of, lexicon_of
from core.refusals import Refusal

_MOST_RUNS = 4


def dates_within(text: str, context: Context) -> list[Date]:
    """The readings of the text's date, if it holds exactly one.

    >>> [str(date) for date in dates_within("pizza on Friday", Context(Date(2026, 1, 1)))]
    ['2 January 2026']
    """
    found = find_dates(text, context, limit=2)
    if not found:
        # The finder passes over a lone weekday or holiday, so the words between unknown ones are read too.
        cleaned = clean(text)
        words = lexicon_of(language_of(with_known_locale(context).locale)).words(atoms_of(cleaned))
        runs = [
            list(run) for known, run in groupby(words, lambda word: word[0].kind is not Kind.UNKNOWN) if known
        ]
        for run in runs if len(runs) <= _MOST_RUNS else ():
            with suppress(Refusal):
                found.append(read(cleaned[run[0][0].start : run[-1][0].end], context))
    is_one = len(found) == 1 and not found[0].question
    return list(dict.fromkeys(reading.date for reading in found[0].readings)) if is_one else []
