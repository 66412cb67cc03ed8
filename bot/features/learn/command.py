"""The command, and the controls that lead from a player's progress to a lesson."""

from discord import app_commands

from bot.features.learn.actions import Continue, OpenLesson, OpenTest, ShowLadder
from bot.features.learn.favourite import show_as_own
from bot.features.learn.home import home_page, test_page
from bot.features.learn.lessons import lesson_page
from bot.features.learn.reference import reference_page
from bot.features.learn.round_cards import question_page
from bot.kit.actions import chosen
from bot.kit.asker import method_for, moment, today
from bot.kit.client import Interaction
from bot.kit.links import OpenCourse
from bot.kit.options import METHOD_CHOICES
from bot.kit.screens.replies import Reply, send, show
from bot.store.play import course
from core.course.ladder import LADDER_METHODS, ladder, lesson_at, place_of
from core.course.rounds import Purpose
from core.messages import msg


@app_commands.command(description=msg("Learn to name the weekday of any date in your head"))
@app_commands.describe(method=msg("New to this? Start with Table"))
@app_commands.choices(method=METHOD_CHOICES)
async def learn(interaction: Interaction, method: str | None = None) -> None:
    await _show_home(interaction, method_for(interaction, method))


async def _home(interaction: Interaction, method: str) -> Reply:
    store, user_id = interaction.client.store, interaction.user.id
    progress = await store.read(course.progress, user_id, method, moment(interaction))
    return home_page(method, progress, await store.read(course.waiting, user_id, method))


async def _show_home(interaction: Interaction, method: str) -> None:
    await show(interaction, await _home(interaction, method))


async def open_course(interaction: Interaction, _action: OpenCourse) -> None:
    """The page is a new message, so that the result or the rules that led here stay on screen."""
    await send(interaction, await _home(interaction, method_for(interaction)))


async def show_ladder(interaction: Interaction, action: ShowLadder) -> None:
    await _show_home(interaction, method_for(interaction, action.method or chosen(interaction)))


async def go_on(interaction: Interaction, action: Continue) -> None:
    """Open the next lesson: its round if that was left half done, or else its page."""
    store, user_id = interaction.client.store, interaction.user.id
    method = method_for(interaction, action.method)
    if method not in LADDER_METHODS:
        await show(interaction, reference_page(method, 0))
        return
    lesson = lesson_at(await store.read(course.place, user_id, method), method)
    if lesson is None:
        await _show_home(interaction, method)
        return
    left = await store.write(course.resume, user_id, Purpose.LESSON, method, lesson.key, moment(interaction))
    page = question_page(left) if left else lesson_page(lesson, method, today(interaction))
    await show_as_own(interaction, method, page)


async def open_lesson(interaction: Interaction, action: OpenLesson) -> None:
    lesson = ladder(action.method)[place_of(action.lesson or chosen(interaction), action.method)]
    waiting = await interaction.client.store.read(course.waiting, interaction.user.id, action.method)
    is_begun = any(left.purpose is Purpose.LESSON and left.lesson is lesson for left in waiting)
    await show(interaction, lesson_page(lesson, action.method, today(interaction), is_begun=is_begun))


async def open_test(interaction: Interaction, action: OpenTest) -> None:
    await show(interaction, test_page(action.method, action.level or int(chosen(interaction))))
