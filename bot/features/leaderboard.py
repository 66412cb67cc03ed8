"""`/leaderboard`."""

from dataclasses import dataclass, replace

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.kit.actions import Action, chosen
from bot.kit.asker import moment, quiz_zone, require_server
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.games.fair_play import UNRANKED_REPLAY
from bot.kit.links import PlayDaily, ShowBoard
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, send, show
from bot.kit.screens.text import (
    DIVISION_NAMES,
    bold,
    division_text,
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
from bot.store.play import boards, divisions
from bot.store.play.boards import BoardPage
from core.calendars import Date
from core.messages import Count, msg, text_of
from core.quiz import Mode
from core.quiz.boards import FORM_RUNS, Board
from core.quiz.days import day_at, millis
from core.quiz.divisions import Division
from core.quiz.modes import RULES

_TITLES = {
    Board.TODAY: msg("Today"),
    Board.YESTERDAY: msg("Yesterday"),
    Board.WEEK: msg("This week"),
    Board.LAST_WEEK: msg("Last week"),
    Board.MONTH: msg("This month"),
    Board.LAST_MONTH: msg("Last month"),
    Board.FORM: msg("Last {runs} quizzes", runs=FORM_RUNS),
    Board.ALL: msg("All time"),
    Board.SPRINT: msg("Best sprints"),
    Board.SHEET: msg("Best sheets"),
}
_IN_THE_MENU = (Board.TODAY, Board.WEEK, Board.MONTH, Board.ALL, Board.SPRINT)
_OPEN_TO_TODAYS_RUN = RULES[Mode.DAILY].boards
_BESTS = (Board.SPRINT, Board.SHEET)


@dataclass(frozen=True)
class TurnPage(Action):
    """With no `day` it is the board as of today. Pages from before there were divisions were Classic's."""

    route = "board-page"
    board: str
    page: int
    division: str = Division.CLASSIC.value
    day: int = 0


@dataclass(frozen=True)
class PickBoard(Action):
    route = "pick-board"
    division: str = ""


def _title(board: Board, day: int, today: int) -> str:
    if day == today:
        return _TITLES[board]
    return _TITLES[Board.YESTERDAY] if day == today - 1 else text_of(Date.from_day_number(day))


async def _page(interaction: Interaction, wanted: TurnPage) -> tuple[Reply, bool]:
    """The card, and whether it says something that is for the viewer alone."""
    store, user, board = interaction.client.store, interaction.user, Board(wanted.board)
    viewer = Membership(require_server(interaction, "`/leaderboard`"), user.display_name)
    today = day_at(moment(interaction), quiz_zone(interaction).key)
    day = wanted.day or today
    member, is_replay = await store.read(members.load_viewer, viewer.guild_id, user.id, today)
    if member.name not in (None, viewer.name):
        await store.write(members.refresh_name, user.id, viewer)
    key, division = board.key(day), None
    if board not in _BESTS:
        division = Division(
            wanted.division or await store.read(divisions.to_show, viewer.guild_id, key, user.id)
        )
        key = division.board_key(key)
    page = await store.read(boards.page, viewer.guild_id, key, wanted.page, user.id)
    can_join = board in _OPEN_TO_TODAYS_RUN and day == today
    notice = None
    if member.hidden:
        notice = msg("A moderator has taken you off this server's boards. Your streak still counts.")
    elif is_replay and can_join:
        notice = UNRANKED_REPLAY
    text = lines(
        heading(dotted(_title(board, day, today), division and DIVISION_NAMES[division])),
        *map(standing_line, page.lines),
        None if page.lines else msg("Nobody is on this board."),
        *(["", notice] if notice else _own_lines(page, user.id, plain_name(viewer.name))),
    )
    controls = _controls(
        replace(wanted, division=division or "", day=day if board is Board.TODAY else 0), page, day == today
    )
    if page.own is None and notice is None:
        if board in _BESTS:
            controls.insert(0, small(msg("Set a best with `/quiz sprint`.")))
        elif can_join and not wanted.division:
            controls.append(PlayDaily().button(msg("Play"), discord.ButtonStyle.primary, row=2))
    return card(CardKind.BOARD, text, controls), notice is not None


def _controls(shown: TurnPage, page: BoardPage, is_current: bool) -> list[Control]:
    """The menu of boards, buttons for the other divisions or the other best, and the page buttons."""
    board = Board(shown.board)
    options = [
        discord.SelectOption(label=_TITLES[each], value=each, default=each is board and is_current)
        for each in dict.fromkeys((*_IN_THE_MENU, board))
    ]
    controls: list[Control] = [PickBoard(shown.division).menu(options)]
    if board in _BESTS:
        controls += [
            TurnPage(each, 1, "").button(_TITLES[each], row=0) for each in _BESTS if each is not board
        ]
    else:
        others = (each for each in Division if each != shown.division)
        controls += [
            replace(shown, page=1, division=each).button(division_text(each), row=0) for each in others
        ]
    if page.pages > 1:
        controls += [
            replace(shown, page=page.number - 1).button(msg("Back"), row=1, disabled=page.number == 1),
            replace(shown, page=page.number + 1).button(
                msg("Next"), row=1, disabled=page.number == page.pages
            ),
            small(msg("Page {number} of {total}", number=Count(page.number), total=Count(page.pages))),
        ]
    return controls


def _own_lines(page: BoardPage, user_id: int, name: str) -> list[str]:
    if page.own is None:
        return []
    is_listed = any(line.user_id == user_id for line in page.lines)
    totals = score_text(Count(page.own.standing.score), page.own.standing.score_ms)
    return ["", dotted(bold(name), rank_text(page.own), None if is_listed else totals)]


@app_commands.command(description=msg("This server's rankings: most right answers, then least time"))
@app_commands.describe(board=msg("Which board (today's if you leave this out)"))
@app_commands.choices(board=[Choice(name=title, value=board.value) for board, title in _TITLES.items()])
async def leaderboard(interaction: Interaction, board: str = Board.TODAY.value) -> None:
    reply, is_personal = await _page(interaction, TurnPage(board, 1, ""))
    await send(interaction, reply, private=is_personal)


async def _show_board(interaction: Interaction, action: ShowBoard) -> None:
    zone, day = quiz_zone(interaction).key, action.day
    if not day and action.board == Board.TODAY and interaction.message:
        # An older button names no day, and means the day on which it was posted.
        day = day_at(millis(interaction.client.clock.when(interaction.message)), zone)
    is_today = day == day_at(moment(interaction), zone)
    reply, _ = await _page(interaction, TurnPage(action.board, 1, "", 0 if is_today else day))
    await send(interaction, reply)


async def _turn_page(interaction: Interaction, action: TurnPage) -> None:
    reply, _ = await _page(interaction, action)
    await show(interaction, reply)


async def _pick_board(interaction: Interaction, action: PickBoard) -> None:
    await _turn_page(interaction, TurnPage(chosen(interaction), 1, action.division))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(leaderboard)
    bot.handle(ShowBoard, _show_board)
    bot.handle(TurnPage, _turn_page)
    bot.handle(PickBoard, _pick_board)
