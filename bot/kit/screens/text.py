"""Discord wording that several features use."""

import re
import unicodedata
from collections.abc import Iterable

from bot.store.play.boards import Line, Rank
from bot.zones import offset_name
from core.messages import Capitalised, Count, Tenths, joined, layout, msg, plural
from core.methods import METHODS
from core.quiz import Answer
from core.quiz.divisions import Division

START, CONTINUE, AGAIN = msg("Start"), msg("Continue"), msg("Again")

_NAME_LENGTH = 18
_MARKUP = re.compile(r"[\\*_~`|\[\]#>-]")
# A zero-width space after these breaks mentions, timestamps, emoji codes and links.
_LIVE = re.compile(r"[@<:.]")


def plain_name(name: str, length: int = _NAME_LENGTH, space: str = " ") -> str:
    """A user's name as short text that can't ping or format anything. `space` goes between its words."""
    # Controls and direction overrides could reorder the rest of the line; the joiner holds emoji together.
    kept = (char for char in name if char == "\u200d" or unicodedata.category(char) not in ("Cc", "Cf"))
    name = space.join("".join(kept).split())
    if not name:
        return msg("Player")
    if len(name) > length:
        name = name[: length - 1].rstrip() + "…"
    if any(unicodedata.bidirectional(char) in ("R", "AL") for char in name):
        name = f"\u2068{name}\u2069"
    return _LIVE.sub("\\g<0>\u200b", _MARKUP.sub(r"\\\g<0>", name))


def some_names(shown: list[str], total: int) -> str:
    """Such as "Ann, Bob +3"."""
    names, more = joined(", ", shown), total - len(shown)
    return layout("{} +{}", names, Count(more)) if more else names


def heading(value: object) -> str:
    return layout("## {}", Capitalised(value))


def subheading(value: object) -> str:
    return layout("### {}", Capitalised(value))


def small(value: object) -> str:
    return layout("-# {}", Capitalised(value))


def bold(value: object) -> str:
    return layout("**{}**", value)


def lines(*parts: object) -> str:
    """A line for each part. None is left out, and "" is an empty line."""
    return joined("\n", (part for part in parts if part is not None))


def dotted(*parts: object) -> str:
    """Short facts on one line. None and "" are left out."""
    return joined(" · ", (part for part in parts if part is not None and part != ""))


def duration_text(milliseconds: float) -> str:
    """
    >>> duration_text(4230), duration_text(83_400)
    ('4.2\xa0s', '1:23')
    """
    if milliseconds < 59_950:
        return msg("{seconds}\xa0s", seconds=Tenths(milliseconds / 1000))
    return clock_text(milliseconds)


def clock_text(milliseconds: float) -> str:
    minutes, seconds = divmod(round(milliseconds / 1000), 60)
    return f"{minutes}:{seconds:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def countdown(at: int) -> str:
    """A moment as "in 20 seconds", kept up to date by the viewer's app."""
    return f"<t:{round(at / 1000)}:R>"


def place_text(rank: int) -> str:
    return "🥇🥈🥉"[rank - 1] if rank <= 3 else f"`{rank}.`"


def zone_text(name: str) -> str:
    return offset_name(name) or name.replace("_", " ")


def score_text(score: object, milliseconds: float) -> str:
    return msg("{score} in {time}", score=score, time=duration_text(milliseconds))


def tally_text(right: int, asked: int) -> str:
    return msg("{right} of {asked} right", right=Count(right), asked=Count(asked))


DIVISION_SIGNS = {Division.STARTER: "🌱", Division.LEARNER: "📘", Division.CLASSIC: "🧠"}
DIVISION_NAMES = {
    # Translators: the three divisions of the daily quiz, from the easiest up. Keep each to one short word.
    Division.STARTER: msg("Starter"),
    Division.LEARNER: msg("Learner"),
    Division.CLASSIC: msg("Classic"),
}


def division_text(division: Division) -> str:
    return layout("{}\xa0{}", DIVISION_SIGNS[division], DIVISION_NAMES[division])


def streak_text(days: int, emphasis: str = "") -> str:
    return layout(f"🔥 {emphasis}{{}}{emphasis}", plural("{count}-day streak", "{count}-day streak", days))


def method_text(method: str) -> str:
    return msg("{name} method", name=METHODS[method].name)


def rank_text(rank: Rank) -> str:
    return msg("Rank {place} of {total}", place=Count(rank.place), total=Count(rank.of))


def standing_line(line: Line) -> str:
    result = score_text(bold(Count(line.standing.score)), line.standing.score_ms)
    return layout("{} {} · {}", place_text(line.place), plain_name(line.name), result)


def hint_note(answers: Iterable[Answer]) -> str | None:
    has_hints = any(answer.hinted and answer.correct for answer in answers)
    return small(msg("🟨 means a hint. Only 🟩 counts.")) if has_hints else None


def progress_bar(done: int, total: int) -> str:
    return "▰" * done + "▱" * (total - done)


def marks(answers: Iterable[Answer]) -> str:
    """A mark for each answer: right, right after a hint, or wrong."""
    return "".join(("🟨" if answer.hinted else "🟩") if answer.correct else "🟥" for answer in answers)
