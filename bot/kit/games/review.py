"""Looking back at answers: the right day, its working, and what to learn next."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.errors import UserError
from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for, moment
from bot.kit.client import Interaction
from bot.kit.games.pad import own_game
from bot.kit.games.questions import worked_text
from bot.kit.links import DRILL_NAMES, OpenCourse, ShowWorking, StartPractice
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import card, send
from bot.kit.screens.text import bold, marks
from bot.store.play import games
from core.calendars import Weekday
from core.calendars.names import YearMonthDay
from core.course.ladder import LEVELS, lesson_at
from core.messages import layout, msg
from core.methods import work_out
from core.methods.mental import Known
from core.quiz import Answer, Drill, Game
from core.quiz.drills import question
from core.quiz.hints import thoughts_for
from core.quiz.slips import drill_for

LEADERBOARD = msg("Leaderboard")
_FROM_MENU = -1
_WEAK_BELOW = 0.7


@dataclass(frozen=True)
class Review(Action):
    route = "review"
    game: int
    position: int = _FROM_MENU


def worked(answer: Answer, game: Game, method: str) -> str:
    """An answer with its working, which starts from the key that the game showed, if any."""
    date, drill, known = answer.date, game.drill, game.known
    thoughts = thoughts_for(date, drill, method, known)
    return worked_text(question(date, drill, method), drill, answer, method, thoughts, known)


def answer_line(answer: Answer) -> str:
    day = bold(work_out(answer.date).weekday.short)
    if answer.given and not answer.correct:
        day = layout("~~{}~~ {}", Weekday(answer.given).short, day)
    date = YearMonthDay(answer.date.year, answer.date.month, answer.date.day, short=True)
    return layout("{} {} {}", marks([answer]), day, date)


def remedy(answers: Sequence[Answer], method: str, place: int, known: Known) -> list[tuple[Action, str]]:
    """The button after a weak result: the course while it has more to teach, unless one drill would do."""
    unaided = sum(answer.unaided for answer in answers) / len(answers)
    if unaided >= _WEAK_BELOW:
        return []
    lesson = lesson_at(place, method)
    # With the month's key there is only one step, so there is none to single out.
    drill = Drill.DATES if known is Known.MONTH else drill_for(answers, method, known)
    is_near = unaided >= 0.5 and drill is not Drill.WEAK_SPOTS
    if lesson and lesson.level < LEVELS[-1] and not is_near:
        return [(OpenCourse(), msg("Learn how"))]
    return [(StartPractice(method, drill.value), msg("Drill: {name}", name=DRILL_NAMES[drill]))]


async def show_review(interaction: Interaction, review: Review) -> None:
    game = await own_game(interaction, review.game)
    position = int(chosen(interaction)) if review.position == _FROM_MENU else review.position
    answers = await interaction.client.store.read(games.answers_of, game.id)
    if game.is_open(moment(interaction)) or position >= len(answers):
        raise UserError(msg("Finish that game first."))
    answer = answers[position]
    controls = [ShowWorking(answer.date).button(msg("Other methods"))]
    await send(interaction, card(CardKind.WORKING, worked(answer, game, method_for(interaction)), controls))
