"""Playing a round. It is kept in the database, so it goes on from any device and after a restart."""

from bot.errors import UserError
from bot.features.learn.actions import AnswerInRound, Begin, BeginReview, Hint, Next
from bot.features.learn.favourite import show_as_own
from bot.features.learn.round_cards import page_after, question_page
from bot.kit.asker import moment, personal_zone, today
from bot.kit.client import Interaction
from bot.kit.games.questions import rng
from bot.kit.limits import Limit
from bot.kit.screens.replies import replace, show
from bot.store.play import course
from core.course.ladder import ladder, place_of
from core.course.rounds import Purpose, begin
from core.messages import msg


async def begin_round(interaction: Interaction, action: Begin) -> None:
    bot, method = interaction.client, action.method
    bot.spend(Limit.GAMES, interaction)
    lesson = ladder(method)[place_of(action.lesson, method)]
    new = begin(Purpose(action.purpose), method, lesson, today(interaction), moment(interaction), rng)
    current = await bot.store.write(course.start, interaction.user.id, new)
    await show_as_own(interaction, method, question_page(current))


async def begin_review(interaction: Interaction, action: BeginReview) -> None:
    bot = interaction.client
    bot.spend(Limit.GAMES, interaction)
    at, zone = moment(interaction), personal_zone(interaction).key
    new = await bot.store.write(course.start_review, interaction.user.id, action.method, at, zone, rng)
    if new is None:
        raise UserError(msg("Nothing is due for review now."))
    await show(interaction, question_page(new))


def _round_of(interaction: Interaction, action: AnswerInRound | Hint | Next) -> tuple[int, Purpose, int]:
    return interaction.user.id, Purpose(action.purpose), action.started_at


async def _show_turn(interaction: Interaction, turn: course.Turn | None) -> None:
    if turn is None:
        raise UserError(msg("That round is over. Go on with `/learn`."))
    await replace(interaction, page_after(turn))


async def press(interaction: Interaction, action: AnswerInRound) -> None:
    store, at, zone = interaction.client.store, moment(interaction), personal_zone(interaction).key
    asked = _round_of(interaction, action)
    turn = await store.write(course.answer, *asked, action.position, action.given, at, zone)
    await _show_turn(interaction, turn)


async def hint(interaction: Interaction, action: Hint) -> None:
    asked = (action.position, moment(interaction))
    turn = await interaction.client.store.write(course.hint, *_round_of(interaction, action), *asked)
    await _show_turn(interaction, turn)


async def leave_miss(interaction: Interaction, action: Next) -> None:
    turn = await interaction.client.store.write(
        course.go_on, *_round_of(interaction, action), moment(interaction)
    )
    await _show_turn(interaction, turn)
