"""How every screen looks: the one place that turns text and controls into Discord's components."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import discord

from bot.kit.connection.views import Component, Components
from bot.kit.screens.voice import Voice


class Button(NamedTuple):
    """This is several times cheaper to make than discord.py's button, and each question needs eight."""

    label: str
    custom_id: str
    style: discord.ButtonStyle
    row: int | None
    disabled: bool

    def to_component_dict(self) -> Component:
        return {
            "type": _BUTTON,
            "style": self.style.value,
            "disabled": self.disabled,
            "label": self.label,
            "custom_id": self.custom_id,
        }


# Text among the controls is shown between their rows in a card, and above them all in a plain message.
Control = Button | discord.ui.Item[Any] | str

MAX_CARD_TEXT = 4000
ROW_LENGTH = 4  # five buttons with words would wrap on a phone
_ROW, _BUTTON, _TEXT, _GALLERY, _FILE, _CONTAINER = 1, 2, 10, 12, 13, 17


class CardKind(IntEnum):
    """The kinds of card. Each one's value is its accent colour."""

    DAILY = 0xF0B232
    GAME = 0x5865F2
    RACE = 0xED4245
    LESSON = 0x3BA55D
    BOARD = 0xE67E22
    STATS = 0x9B59B6
    CALENDAR = 0x3498DB
    WORKING = 0x1ABC9C
    PANEL = 0x80848E


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def plain_rows(controls: Sequence[Control], voice: Voice) -> Components:
    return Components([row for row in _rows(controls, voice) if row["type"] == _ROW], is_card=False)


def card(
    kind: CardKind, text: str, file: discord.File | None, controls: Sequence[Control], voice: Voice
) -> Components:
    rows = list(_rows(controls, voice))
    room = MAX_CARD_TEXT - sum(len(row.get("content", "")) for row in rows)
    parts = [{"type": _TEXT, "content": clipped(voice.say(text), room)}] if text else []
    if file:
        media = {"url": f"attachment://{file.filename}"}
        picture = {"type": _GALLERY, "items": [{"media": media, "description": file.description}]}
        parts.append(picture if file.filename.endswith(".png") else {"type": _FILE, "file": media})
    return Components(
        [{"type": _CONTAINER, "accent_color": kind.value, "components": parts + rows}], is_card=True
    )


def _rows(controls: Sequence[Control], voice: Voice) -> Iterator[Component]:
    """Buttons share a row until their `row` changes or it is full: four, or five if they name a `row`."""
    buttons: list[Component] = []
    row = None
    for control in controls:
        is_button = isinstance(control, Button | discord.ui.Button)
        next_row = None if isinstance(control, str) else control.row
        if buttons and (not is_button or next_row != row or len(buttons) == ROW_LENGTH + (row is not None)):
            yield {"type": _ROW, "components": buttons}
            buttons = []
        row = next_row
        if isinstance(control, str):
            yield {"type": _TEXT, "content": voice.say(control)}
        elif is_button:
            buttons.append(_spoken(control, voice))
        else:
            yield {"type": _ROW, "components": [_spoken(control, voice)]}
    if buttons:
        yield {"type": _ROW, "components": buttons}


def _spoken(control: Button | discord.ui.Item[Any], voice: Voice) -> Component:
    component = control.to_component_dict()
    labelled = [(component, "label", 80), (component, "placeholder", 150)]
    labelled += [
        (option, key, 100) for option in component.get("options", ()) for key in ("label", "description")
    ]
    for holder, key, length in labelled:
        if holder.get(key):
            holder[key] = clipped(voice.language.say(holder[key]), length)
    return component
