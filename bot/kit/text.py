"""Discord wording that several features use."""

import re
import unicodedata

from bot.store.boards import Line
from bot.wording import step_text, verdict_text
from core.methods import Step, Working

_NAME_LENGTH = 18
_MARKUP = re.compile(r"[\\*_~`|\[\]#>-]")
# A zero-width space after these breaks mentions, timestamps, emoji codes and links.
_LIVE = re.compile(r"[@<:.]")


def plain_name(name: str) -> str:
    """A user's name as short, inert text."""
    # Controls and direction overrides could reorder the rest of the line; the joiner holds emoji together.
    kept = (char for char in name if char == "\u200d" or unicodedata.category(char) not in ("Cc", "Cf"))
    name = " ".join("".join(kept).split()) or "Player"
    if len(name) > _NAME_LENGTH:
        name = name[: _NAME_LENGTH - 1].rstrip() + "…"
    if any(unicodedata.bidirectional(char) in ("R", "AL") for char in name):
        name = f"\u2068{name}\u2069"
    return _LIVE.sub("\\g<0>\u200b", _MARKUP.sub(r"\\\g<0>", name))


def duration_text(milliseconds: float) -> str:
    """
    >>> duration_text(4230), duration_text(83_400)
    ('4.2\xa0s', '1:23')
    """
    if milliseconds < 59_950:
        return f"{milliseconds / 1000:.1f}\xa0s"
    minutes, seconds = divmod(round(milliseconds / 1000), 60)
    return f"{minutes}:{seconds:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def countdown(at: int) -> str:
    """A moment as "in 20 seconds", kept up to date by the viewer's app."""
    return f"<t:{round(at / 1000)}:R>"


def place_text(rank: int) -> str:
    return "🥇🥈🥉"[rank - 1] if rank <= 3 else f"`{rank}.`"


def step_lines(steps: tuple[Step, ...], *, reasons: bool = True) -> list[str]:
    lines = []
    for step in steps:
        lines.append(step_text(step, "**"))
        if step.why and reasons:
            lines.append(f"-# {step.why}")
    return lines


def working_text(working: Working, *, reasons: bool = True) -> str:
    """The steps, down to the weekday that they give."""
    return "\n".join([*step_lines(working.steps, reasons=reasons), verdict_text(working, "**")])


def zone_text(name: str) -> str:
    return name.replace("_", " ")


def standing_line(line: Line) -> str:
    result = f"**{line.standing.score:,}** in {duration_text(line.standing.score_ms)}"
    return f"{place_text(line.place)} {plain_name(line.name)} · {result}"
