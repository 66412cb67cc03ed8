"""Holding back the weekday of a date that a timed question is asking. None of this touches the database."""

from bot.kit.asker import moment
from bot.kit.client import Interaction
from core.calendars import Date
from core.messages import msg

HELD_BACK = msg("A quiz is asking you that date, so I'll keep its weekday to myself until you've answered.")
UNRANKED_REPLAY = msg("You saw today's quiz before deleting your data, so today's run is unranked.")


def held_dates(interaction: Interaction) -> list[Date]:
    """Those of the asker's own games, and of a race in the server where they are asking."""
    questions, at = interaction.client.open_questions, moment(interaction)
    return [*questions.held(interaction.user.id, at), *questions.held(interaction.guild_id, at)]


def held_days(interaction: Interaction) -> frozenset[int]:
    return frozenset(date.day_number for date in held_dates(interaction))


def is_held_back(interaction: Interaction, date: Date) -> bool:
    return date.day_number in held_days(interaction)
