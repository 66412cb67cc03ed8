"""How fast a date is read and answered, beside dateutil and dateparser in the same run."""

import contextlib
import functools
import gc
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from dateutil import parser

from bot.language import LOCALES, language
from bot.zones import zones_named
from core.calendars import Date
from core.methods import work_out
from core.reading import MAX_LENGTH, Context, find_dates, read, warm_up
from core.refusals import Refusal

TODAY = Date(2025, 6, 11)
CONTEXT = Context(TODAY, zones_named=zones_named)
ORDINARY = ("31 January 1883", "July 20, 1969", "1989-11-09", "25/12/1991", "9 May 2012", "Oct 14th, 1966")
MOST_TIMES_DATEUTIL = 3
LEAST_TIMES_DATEPARSER = 10
SLOWEST_MS = 5
FIRST_USE_MS = 50

# Repeated, these make the longest chains of rules, the most combinations of meanings and the most atoms.
AWKWARD_PIECES = (
    "1 ", "1", "mar ", "1 day after ", "monday after ", "1 year ", "following ", "one ", "一", "日", "\ufdfa",
    "1:", "'", "was ", " is", "mai ", "de ", "<t:", "年", "3日前", "christmas and ", "ostern ",
    "5 may or ", "3, ", "every ", "since ", "born 1 may 1990 ", "in paris ", "nisan ", "weekend ",
)  # fmt: skip
AWKWARD_ENDINGS = ("", "03/04/1066", "next friday 3/4", "next 29 feb", "friday 31", "5 agust", "days to eid")
# Asked as well as the awkward inputs: they search year after year.
SEARCHES = (
    "when is Easter next on a Monday",
    "when was Eid last on a Monday",
    "when is Holi next on a Sunday",
    "what years is 29 February a Saturday",
    "what years is Eid on a Friday",
    "every Chuseok",
    "days until my 40th birthday, born 3/4/1990",
    "every Friday the 31st",
    "every 1000 months on Friday the 13th",
    "fifth working day of every month",
    "how many Mondays between 1 Jan 1000 and 1 Jan 9000",
    "1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25 or 26 March",
    "9 January 9pm in Russia in the USA",
)
FEASTS = ("Lunar New Year 2030", "Passover 2030", "Eid 2030", "Diwali 2030", "Nowruz 2030", "Chuseok 2030")
OTHER_CALENDARS = ("15 Nisan 5787", "12 Rajab 1447", "lunar 15 August 2027", "9 Thermidor an II")
MESSAGE = "We met on 5 May 1990, and I may march on 3 fronts with version 1.2.10 for $12.05 or so. "


def _seconds(action: Callable[[], object]) -> float:
    """Processor time, so that other work on the machine counts for little."""
    start = time.process_time()
    action()
    return time.process_time() - start


def _microseconds_each(readers: Sequence[Callable[[str], object]], rounds: int = 15) -> list[float]:
    """The best round of each reader. They take turns, so that a slow spell falls on all alike."""
    texts = ORDINARY * 20
    timings = [
        [_seconds(functools.partial(list, map(reader, texts))) for reader in readers] for _ in range(rounds)
    ]
    return [min(column) / len(texts) * 1e6 for column in zip(*timings, strict=True)]


def _read_and_answer(text: str) -> None:
    for reading in read(text, CONTEXT).readings:
        work_out(reading.date)


def _attempt(text: str, context: Context) -> None:
    with contextlib.suppress(Refusal):
        read(text, context)


def _awkward_timings() -> Iterator[float]:
    for text in SEARCHES:
        yield min(_seconds(functools.partial(_attempt, text, CONTEXT)) for _ in range(3)) * 1e3
    for context in (CONTEXT, replace(CONTEXT, locale="es-ES"), replace(CONTEXT, locale="ja")):
        for piece in AWKWARD_PIECES:
            for ending in AWKWARD_ENDINGS:
                for repeats in (4, 9, 28, MAX_LENGTH):
                    text = (piece * repeats)[: MAX_LENGTH - len(ending)] + ending
                    yield min(_seconds(functools.partial(_attempt, text, context)) for _ in range(3)) * 1e3


def _first_answer(locale: str) -> None:
    written = language(locale).say(TODAY)
    read(written, Context(TODAY, locale))


def _first_use_ms() -> tuple[float, float]:
    """After the bot's start-up, the slowest language and the slowest country or calendar. Call it first."""
    warm_up()
    gc.freeze()
    slowest_language = max(_seconds(functools.partial(_first_answer, locale)) for locale in LOCALES)
    # An unknown word makes the reader look in the country's list of holidays.
    asked = [(feast, Context(TODAY)) for feast in FEASTS + OTHER_CALENDARS] + [
        ("xyzzy", Context(TODAY, locale)) for locale in LOCALES
    ]
    return slowest_language * 1e3, max(_seconds(functools.partial(_attempt, *each)) for each in asked) * 1e3


def _report(figure: str, target: str, holds: bool) -> bool:
    print(f"{figure:<52} target {target:<14} {'ok' if holds else 'MISSED'}")
    return holds


def main() -> bool:
    try:
        import dateparser
    except ImportError:
        print("This benchmark needs dateparser: pip install -e '.[bench]'")
        return False
    language_ms, country_ms = _first_use_ms()
    place_ms = _seconds(functools.partial(_attempt, "today in Leeds", CONTEXT)) * 1e3
    ours, dateutil, peer = _microseconds_each([_read_and_answer, parser.parse, dateparser.parse])
    awkward = list(_awkward_timings())
    message = (MESSAGE * 50)[:4000]
    finding = min(_seconds(lambda: find_dates(message, CONTEXT)) for _ in range(5))

    print(f"An ordinary date: ours {ours:.0f} µs, dateutil {dateutil:.0f} µs, dateparser {peer:.0f} µs")
    results = [
        _report(
            f"Read and answered in {ours / dateutil:.1f}x dateutil's parse",
            f"at most {MOST_TIMES_DATEUTIL}x",
            ours <= MOST_TIMES_DATEUTIL * dateutil,
        ),
        _report(
            f"{peer / ours:.1f}x faster than dateparser",
            f"at least {LEAST_TIMES_DATEPARSER}x",
            peer >= LEAST_TIMES_DATEPARSER * ours,
        ),
        _report(
            f"Slowest of {len(awkward)} awkward inputs: {max(awkward):.1f} ms",
            f"at most {SLOWEST_MS} ms",
            max(awkward) <= SLOWEST_MS,
        ),
        _report(
            f"First use of a language {language_ms:.0f} ms, of a country {country_ms:.0f} ms",
            f"under {FIRST_USE_MS} ms",
            max(language_ms, country_ms) < FIRST_USE_MS,
        ),
    ]
    print(f"First look-up of a place: {place_ms:.0f} ms")
    print(f"Finding the dates in a message of 4000 characters: {finding * 1e3:.0f} ms")
    return all(results)


if __name__ == "__main__":
    sys.exit(not main())
