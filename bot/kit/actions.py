"""What a button, menu or form does, packed into its `custom_id` so that it outlives the process."""

import dataclasses
from collections.abc import Iterable
from typing import Any, ClassVar, Self

import discord

from bot.kit.screens.cards import Button
from core.calendars import Calendar, Date

_CALENDARS = {calendar.value[0]: calendar for calendar in Calendar}


@dataclasses.dataclass(frozen=True)
class Action:
    """Subclass as a frozen dataclass of `int`, `str` (without colons) and `Date` fields.

    Posted messages keep their IDs for ever: never rename a route, and add only last fields with defaults.
    """

    route: ClassVar[str]

    @property
    def custom_id(self) -> str:
        return ":".join([self.route, *map(_pack, vars(self).values())])

    @classmethod
    def unpack(cls, parts: list[str]) -> Self:
        """Raises ValueError or TypeError if the parts don't fit the fields."""
        fields = dataclasses.fields(cls)[: len(parts)]
        return cls(*(_unpack(field.type, part) for field, part in zip(fields, parts, strict=True)))

    def button(
        self,
        label: str,
        style: discord.ButtonStyle = discord.ButtonStyle.secondary,
        *,
        row: int | None = None,
        disabled: bool = False,
    ) -> Button:
        return Button(label, self.custom_id, style, row, disabled)

    def menu(
        self, options: Iterable[discord.SelectOption], placeholder: str | None = None
    ) -> discord.ui.Select[Any]:
        return discord.ui.Select(custom_id=self.custom_id, options=list(options), placeholder=placeholder)


def _pack(value: int | str | Date) -> str:
    return f"{value.calendar.value[0]}{value.day_number}" if isinstance(value, Date) else str(value)


def _unpack(kind: Any, text: str) -> Any:
    if kind is not Date:
        return kind(text)
    if text[:1] not in _CALENDARS:
        raise ValueError("unknown calendar")
    return Date.from_day_number(int(text[1:]), _CALENDARS[text[0]])


def chosen(interaction: discord.Interaction[Any]) -> str:
    """The value picked from the menu that was used."""
    data: Any = interaction.data
    return str(data["values"][0])


def typed(interaction: discord.Interaction[Any]) -> dict[str, str]:
    """The text in each field of a submitted form, by the field's `custom_id`."""
    data: Any = interaction.data
    fields = (
        field for holder in data["components"] for field in holder.get("components") or [holder["component"]]
    )
    return {field["custom_id"]: field.get("value") or "" for field in fields}
