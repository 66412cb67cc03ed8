"""`/leaderboard`."""

from dataclasses import dataclass
from typing import Any

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.kit.actions import Action, chosen
from bot.kit.asker import moment, quiz_zone, require_server
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.links import ShowBoard
from bot.kit.replies import Reply, send, show
from bot.kit.text import duration_text, plain_name, standing_line
from bot.store import boards
from core.quiz.boards import Board
from core.quiz.days import day_at

_TITLES = {
    Board.TODAY: "Today",
    Board.WEEK: "This week",
    Board.MONTH: "This month",
    Board.ALL: "All time",
    Board.SPRINT: "Best sprints",
    Board.SHEET: "Best sheets",
}
_WAYS_ON = {Board.SPRINT: "/quiz sprint", Board.SHEET: "/quiz sprint form: Sheet"}


@dataclass(frozen=True)
class TurnPage(Action):
    route = "board-page"
    board: str
    page: int


@dataclass(frozen=True)
class PickBoard(Action):
    route = "pick-board"


async def _page(interaction: Interaction, board: Board, number: int) -> Reply:
    guild_id = require_server(interaction, "`/leaderboard`")
    key = board.key(day_at(moment(interaction), quiz_zone(interaction).key))
    page = await interaction.client.store.read(boards.page, guild_id, key, number, interaction.user.id)
    lines = [f"## {_TITLES[board]}", *map(standing_line, page.lines)]
    who = plain_name(interaction.user.display_name)
    if page.own:
        totals = f"{page.own.standing.score:,} right in {duration_text(page.own.standing.score_ms)}"
        lines.append(f"\nRank of {who}: **{page.own.place:,}** of {page.own.of:,}\n-# {totals}")
    else:
        missing = f"\n{who} is not on this board." if page.lines else "Nobody is on this board yet."
        lines += [missing, f"-# Play `{_WAYS_ON.get(board, '/quiz daily')}`"]
    options = [
        discord.SelectOption(label=title, value=key, default=key is board) for key, title in _TITLES.items()
    ]
    controls: list[discord.ui.Item[Any]] = [PickBoard().menu(options)]
    if page.pages > 1:
        lines.append(f"-# Page {page.number:,} of {page.pages:,}")
        controls += [
            TurnPage(board, page.number - 1).button("Back", disabled=page.number == 1),
            TurnPage(board, page.number + 1).button("Next", disabled=page.number == page.pages),
        ]
    return Reply("\n".join(lines), controls)


@app_commands.command(description="This server's rankings: most right answers, then least time")
@app_commands.describe(board="Today's, unless you say")
@app_commands.choices(board=[Choice(name=title, value=board.value) for board, title in _TITLES.items()])
async def leaderboard(interaction: Interaction, board: str = Board.TODAY.value) -> None:
    await send(interaction, await _page(interaction, Board(board), 1), private=False)


async def _show_board(interaction: Interaction, action: ShowBoard) -> None:
    await send(interaction, await _page(interaction, Board(action.board), 1))


async def _turn_page(interaction: Interaction, action: TurnPage) -> None:
    await show(interaction, await _page(interaction, Board(action.board), action.page))


async def _pick_board(interaction: Interaction, _action: PickBoard) -> None:
    await show(interaction, await _page(interaction, Board(chosen(interaction)), 1))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(leaderboard)
    bot.handle(ShowBoard, _show_board)
    bot.handle(TurnPage, _turn_page)
    bot.handle(PickBoard, _pick_board)
