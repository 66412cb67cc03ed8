"""The sprint's sheet: many dates in one form, for players who outrun a round trip per press."""

from dataclasses import dataclass
from itertools import zip_longest

from discord import ButtonStyle, ui

from bot.features.quiz.pad import own_game, rng
from bot.features.quiz.review import answer_line, best_text, misses_menu
from bot.kit.actions import Action, typed
from bot.kit.asker import moment, personal_zone, seat, server_id
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import ShowBoard
from bot.kit.replies import Reply, replace
from bot.kit.text import duration_text
from bot.store import games
from core.calendars import MONTH_NAMES
from core.quiz import CLASSIC_SPAN, Game, Mode
from core.quiz.boards import Board
from core.quiz.sheet import NUMBERING, ROW_LENGTH, ROWS, SHEET_MS, UnreadableRow, hand_in, read_rows

_DATES = ROWS * ROW_LENGTH
_MISSES_LISTED = 8


@dataclass(frozen=True)
class OpenSheet(Action):
    """A new sheet, or the one that is `game` with what was typed into it."""

    route = "sheet"
    game: int = 0


@dataclass(frozen=True)
class ShowRules(Action):
    route = "sheet-rules"


@dataclass(frozen=True)
class HandIn(Action):
    route = "hand-in"
    game: int


def start_page() -> Reply:
    return Reply(
        f"## Sheet\n{_DATES} dates from {CLASSIC_SPAN}.\nType one digit for each:\n**{NUMBERING}**\n"
        "-# A dash skips a date.\n-# The clock runs from Start to Submit.",
        [OpenSheet().button("Start", ButtonStyle.primary)],
    )


async def show_rules(interaction: Interaction, _action: ShowRules) -> None:
    await replace(interaction, start_page())


async def open_sheet(interaction: Interaction, action: OpenSheet) -> None:
    bot, at = interaction.client, moment(interaction)
    draft: list[str] = []
    if action.game:
        game = await own_game(interaction, action.game)
        draft = await bot.store.read(games.draft, game.id)
    else:
        bot.spend(Limit.GAMES, interaction)
        dates = tuple(CLASSIC_SPAN.draw(rng) for _ in range(_DATES))
        new = Game(
            interaction.user.id, Mode.SHEET, dates, at, at, at + SHEET_MS, zone=personal_zone(interaction).key
        )
        game = await bot.store.write(games.start, new, seat(interaction))
    if game.is_open(at):
        await interaction.response.send_modal(_form(game, draft))
    else:
        await replace(interaction, await _result_page(interaction, game))


def _form(game: Game, draft: list[str]) -> ui.Modal:
    """The dates are in the form itself, because on a phone it covers the message."""
    form = ui.Modal(title="Mon 1 … Sun 7", custom_id=HandIn(game.id).custom_id)
    for row, text in zip_longest(range(ROWS), draft):
        dates = game.pending[row * ROW_LENGTH : (row + 1) * ROW_LENGTH]
        listed = " · ".join(
            f"{date.day}\xa0{MONTH_NAMES[date.month - 1][:3]}\xa0{date.year}" for date in dates
        )
        field: ui.TextInput[ui.Modal] = ui.TextInput(
            custom_id=f"row{row + 1}",
            placeholder=f"{ROW_LENGTH} digits",
            default=text or None,
            required=False,
            max_length=20,
        )
        form.add_item(ui.Label(text=f"Row {row + 1}", description=listed, component=field))
    # The answer is routed by custom_id, so discord.py need not remember the form.
    form.stop()
    return form


async def submit(interaction: Interaction, action: HandIn) -> None:
    store, at = interaction.client.store, moment(interaction)
    game = await own_game(interaction, action.game)
    if game.is_open(at):
        fields = typed(interaction)
        rows = [fields.get(f"row{row + 1}", "") for row in range(ROWS)]
        try:
            after, answers = hand_in(game, read_rows(rows), at)
        except UnreadableRow as error:
            await store.write(games.save_draft, game.id, rows)
            fix = OpenSheet(game.id).button("Fix it", ButtonStyle.primary)
            await replace(
                interaction, Reply(f"{error}\n-# Your digits are kept. The clock is running.", [fix])
            )
            return
        saved = await store.write(games.save_move, after, answers, server_id(interaction))
        game = after if saved else await own_game(interaction, game.id)
    await replace(interaction, await _result_page(interaction, game))


async def _result_page(interaction: Interaction, game: Game) -> Reply:
    again = OpenSheet().button("Again", ButtonStyle.primary)
    if game.finished_at is None:
        return Reply(f"That sheet closed after {SHEET_MS // 60_000} minutes.", [again])
    result = await interaction.client.store.read(games.result, game, server_id(interaction))
    wrong = [answer for answer in result.answers if answer.given is not None and not answer.correct]
    skipped = sum(answer.given is None for answer in result.answers)
    lines = [
        f"## {game.score}/{_DATES} in {duration_text(game.score_ms)}",
        f"{game.score * 60_000 / max(game.score_ms, 1000):.1f} right a minute"
        + (f" · {skipped} skipped" if skipped else ""),
        best_text(game, result),
        *map(answer_line, wrong[:_MISSES_LISTED]),
        f"-# and {len(wrong) - _MISSES_LISTED} more" if len(wrong) > _MISSES_LISTED else "",
    ]
    controls = [*misses_menu(game, result.answers), again]
    if result.rank:
        controls.append(ShowBoard(Board.SHEET).button("Leaderboard"))
    return Reply("\n".join(filter(None, lines)), controls)
