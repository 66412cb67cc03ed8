"""`/leaderboard`."""

from dataclasses import dataclass

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.kit.actions import Action, chosen
from bot.kit.asker import moment, quiz_zone, require_server
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.games.fair_play import UNRANKED_REPLAY
from bot.kit.links import PlayDaily, ShowBoard
from bot.kit.screens.cards import Control, Kind
from bot.kit.screens.replies import Reply, card, send, show
from bot.kit.screens.text import (
    bold,
    dotted,
    heading,
    lines,
    plain_name,
    rank_text,
    score_text,
    small,
    standing_line,
)
from bot.store.people import members
from bot.store.people.members import Membership
from bot.store.play import boards
from bot.store.play.boards import Page
from core.messages import Count, msg
from core.quiz.boards import DAILY_BOARDS, FORM_RUNS, Board
from core.quiz.days import day_at

_TITLES = {
    Board.TODAY: msg("Today"),
    Board.YESTERDAY: msg("Yesterday"),
    Board.WEEK: msg("This week"),
    Board.LAST_WEEK: msg("Last week"),
    Board.MONTH: msg("This month"),
    Board.LAST_MONTH: msg("Last month"),
    # Translators: a leaderboard of how well people have played lately, as in sport.
    Board.FORM: msg("Form: last {runs} runs", runs=FORM_RUNS),
    Board.ALL: msg("All time"),
    Board.SPRINT: msg("Best sprints"),
    Board.SHEET: msg("Best sheets"),
}
_OPEN_TO_TODAYS_RUN = (*DAILY_BOARDS, Board.FORM)


@dataclass(frozen=True)
class TurnPage(Action):
    route = "board-page"
    board: str
    page: int


@dataclass(frozen=True)
class PickBoard(Action):
    route = "pick-board"


async def _page(interaction: Interaction, board: Board, number: int) -> tuple[Reply, bool]:
    """The card, and whether it says something that is for the viewer alone."""
    store, user = interaction.client.store, interaction.user
    membership = Membership(require_server(interaction, "`/leaderboard`"), user.display_name)
    today = day_at(moment(interaction), quiz_zone(interaction).key)
    member, is_replay = await store.read(members.load_viewer, membership.guild_id, user.id, today)
    if member.name not in (None, membership.name):
        await store.write(members.refresh_name, user.id, membership)
    page = await store.read(boards.page, membership.guild_id, board.key(today), number, user.id)
    bar = None
    if member.hidden:
        bar = msg("A moderator has taken you off this server's boards. Your streak still counts.")
    elif is_replay and board in _OPEN_TO_TODAYS_RUN:
        bar = UNRANKED_REPLAY
    text = lines(
        heading(_TITLES[board]),
        *map(standing_line, page.lines),
        None if page.lines else msg("Nobody is on this board."),
        *(["", bar] if bar else _own_lines(page, user.id, plain_name(membership.name))),
    )
    options = [
        discord.SelectOption(label=title, value=key, default=key is board) for key, title in _TITLES.items()
    ]
    controls: list[Control] = [PickBoard().menu(options)]
    if page.own is None and bar is None:
        if board in _OPEN_TO_TODAYS_RUN:
            controls.append(PlayDaily().button(msg("Play"), discord.ButtonStyle.primary))
        elif board in (Board.SPRINT, Board.SHEET):
            controls.insert(0, small(msg("Set a best with `/quiz sprint`.")))
    if page.pages > 1:
        controls += [
            TurnPage(board, page.number - 1).button(msg("Back"), disabled=page.number == 1),
            TurnPage(board, page.number + 1).button(msg("Next"), disabled=page.number == page.pages),
            small(msg("Page {number} of {total}", number=Count(page.number), total=Count(page.pages))),
        ]
    return card(Kind.BOARD, text, controls), bar is not None


def _own_lines(page: Page, user_id: int, name: str) -> list[str]:
    if page.own is None:
        return []
    is_listed = any(line.user_id == user_id for line in page.lines)
    totals = score_text(Count(page.own.standing.score), page.own.standing.score_ms)
    return ["", dotted(bold(name), rank_text(page.own), None if is_listed else totals)]


@app_commands.command(description=msg("This server's rankings: most right answers, then least time"))
@app_commands.describe(board=msg("Today's, unless you say"))
@app_commands.choices(board=[Choice(name=title, value=board.value) for board, title in _TITLES.items()])
async def leaderboard(interaction: Interaction, board: str = Board.TODAY.value) -> None:
    reply, is_personal = await _page(interaction, Board(board), 1)
    await send(interaction, reply, private=is_personal)


async def _show_board(interaction: Interaction, action: ShowBoard) -> None:
    reply, _ = await _page(interaction, Board(action.board), 1)
    await send(interaction, reply)


async def _turn_page(interaction: Interaction, action: TurnPage) -> None:
    reply, _ = await _page(interaction, Board(action.board), action.page)
    await show(interaction, reply)


async def _pick_board(interaction: Interaction, _action: PickBoard) -> None:
    await _turn_page(interaction, TurnPage(chosen(interaction), 1))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(leaderboard)
    bot.handle(ShowBoard, _show_board)
    bot.handle(TurnPage, _turn_page)
    bot.handle(PickBoard, _pick_board)
