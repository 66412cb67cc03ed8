"""Starting a course makes its method the player's own."""

from dataclasses import replace

from bot.kit.asker import method_for
from bot.kit.client import Interaction
from bot.kit.screens.replies import Reply, show
from bot.kit.screens.text import small
from bot.store.people.settings import change_preferences
from core.messages import msg
from core.methods import METHODS


async def show_as_own(interaction: Interaction, method: str, page: Reply) -> None:
    """Show a page of a method's course, and say so if that changes the player's method."""
    bot = interaction.client
    if method != method_for(interaction):
        await bot.store.write(change_preferences, interaction.user.id, {"method": method})
        await bot.settings.refresh()
        news = msg("Your method is now {name}. Hints will use it too.", name=METHODS[method].name)
        page = replace(page, controls=[*page.controls, small(news)])
    await show(interaction, page)
