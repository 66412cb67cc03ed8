"""Everything that a person can read in a message."""

from collections.abc import Iterable, Iterator

import discord


def _in_embed(embed: discord.Embed) -> Iterator[str | None]:
    yield from (embed.author.name, embed.title, embed.description)
    for field in embed.fields:
        yield from (field.name, field.value)
    yield embed.footer.text


def _in_components(components: Iterable[object]) -> Iterator[str]:
    for component in components:
        if isinstance(component, discord.TextDisplay):
            yield component.content
        yield from _in_components(getattr(component, "children", ()))


def _texts(message: discord.Message) -> Iterator[str | None]:
    parts: list[discord.Message | discord.MessageSnapshot] = [message, *message.message_snapshots]
    for part in parts:
        yield part.content
        yield from _in_components(part.components)
        for embed in part.embeds:
            yield from _in_embed(embed)
    if message.poll:
        yield message.poll.question
        yield from (answer.text for answer in message.poll.answers)


def readable_text(message: discord.Message) -> str:
    """Its own words, cards, embeds and poll, and those of what it forwards, each on a line of its own."""
    return "\n".join(filter(None, _texts(message)))
