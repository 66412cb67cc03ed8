"""The sprint's sheet: many dates in one form, for players who are faster than Discord's buttons."""

from dataclasses import dataclass
from itertools import cycle, zip_longest

from discord import ButtonStyle, ui

from bot.features.sprint.challenges import start_or_try
from bot.features.sprint.records import best_text, record_controls
from bot.features.sprint.rules import OpenSheet, offer_to_reopen
from bot.kit.actions import Action, typed
from bot.kit.asker import moment, server_id
from bot.kit.client import Interaction
from bot.kit.games.pad import own_game, presser
from bot.kit.games.review import answer_line
from bot.kit.games.sharing import run_score
from bot.kit.screens.cards import CardKind, clipped
from bot.kit.screens.replies import Reply, card, replace
from bot.kit.screens.text import AGAIN, dotted, heading, lines, small
from bot.kit.screens.voice import voice_for
from bot.language import Language
from bot.store.play import games, results
from bot.store.play.recording import record
from core.calendars.names import YearMonthDay
from core.messages import Tenths, layout, message_of, msg, plural
from core.methods.working import unbroken
from core.quiz import Game, Mode
from core.quiz.game import dates_a_minute
from core.quiz.sheet import NUMBERING, ROW_LENGTH, ROWS, UnreadableRow, hand_in, read_rows

_MISSES_LISTED = 8
_MARKS = "①②③④⑤"


@dataclass(frozen=True)
class HandIn(Action):
    route = "hand-in"
    game: int


async def open_sheet(interaction: Interaction, action: OpenSheet) -> None:
    bot, at = interaction.client, moment(interaction)
    if action.game > 0:
        game = await own_game(interaction, action.game, Mode.SHEET)
    elif action == OpenSheet() and (offer := await offer_to_reopen(interaction)):
        await replace(interaction, offer)
        return
    else:
        game = await start_or_try(interaction, Mode.SHEET, action.challenge)
    if game.is_open(at):
        draft = await bot.store.read(games.draft, game.id)
        await interaction.response.send_modal(_form(game, draft, voice_for(interaction).language))
    else:
        await replace(interaction, await _result_page(interaction, game))


def rows_of_dates(game: Game, language: Language) -> list[str]:
    """Each date is numbered, and has no-break spaces so that it can't wrap in the middle."""
    dates = (language.say(YearMonthDay(date.year, date.month, date.day, short=True)) for date in game.pending)
    written = [mark + unbroken(date) for mark, date in zip(cycle(_MARKS), dates)]
    return [" ".join(written[start : start + ROW_LENGTH]) for start in range(0, len(written), ROW_LENGTH)]


def _form(game: Game, draft: list[str], language: Language) -> ui.Modal:
    """The dates stand above their field, because on a phone the form covers the message."""
    form = ui.Modal(title=clipped(language.say(NUMBERING), 45), custom_id=HandIn(game.id).custom_id)
    for row, (dates, text) in enumerate(zip_longest(rows_of_dates(game, language), draft), 1):
        field: ui.TextInput[ui.Modal] = ui.TextInput(
            custom_id=f"row{row}", placeholder=_MARKS, default=text or None, required=False, max_length=20
        )
        form.add_item(
            ui.Label(text=language.say(msg("Row {row}", row=row)), description=dates, component=field)
        )
    # The answer is routed by custom_id, so discord.py need not remember the form.
    form.stop()
    return form


async def submit(interaction: Interaction, action: HandIn) -> None:
    store, at = interaction.client.store, moment(interaction)
    game = await own_game(interaction, action.game, Mode.SHEET)
    if game.is_open(at):
        fields = typed(interaction)
        rows = [fields.get(f"row{row + 1}", "") for row in range(ROWS)]
        try:
            after, answers = hand_in(game, read_rows(rows), at)
        except UnreadableRow as error:
            await store.write(games.save_draft, game.id, rows)
            text = lines(message_of(error), small(msg("Your digits are kept. The clock is running.")))
            fix = OpenSheet(game.id).button(msg("Fix it"), ButtonStyle.primary)
            await replace(interaction, card(CardKind.GAME, text, [fix]))
            return
        saved = await store.write_for(record, presser(interaction), game, after, answers)
        game = saved or await own_game(interaction, game.id)
    await replace(interaction, await _result_page(interaction, game))


async def _result_page(interaction: Interaction, game: Game) -> Reply:
    if game.finished_at is None:
        again = OpenSheet().button(AGAIN, ButtonStyle.primary)
        return card(CardKind.GAME, msg("That sheet closed after 30 minutes."), [again])
    result = await interaction.client.store.read_for(results.result, game, server_id(interaction))
    wrong = [answer for answer in result.answers if answer.given is not None and not answer.correct]
    skipped = sum(answer.given is None for answer in result.answers)
    pace = msg("{number} right a minute", number=Tenths(dates_a_minute(game)))
    text = lines(
        heading(run_score(game)),
        dotted(pace, plural("{count} skipped", "{count} skipped", skipped) if skipped else None),
        best_text(interaction, game, result),
        *map(answer_line, wrong[:_MISSES_LISTED]),
        layout("🟥 +{}", len(wrong) - _MISSES_LISTED) if len(wrong) > _MISSES_LISTED else None,
    )
    return card(CardKind.GAME, text, record_controls(interaction, game, result, OpenSheet()))
