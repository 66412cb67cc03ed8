"""Where a player stands on the ladder, and the ways on from there."""

from collections.abc import Sequence

from discord import ButtonStyle, SelectOption

from bot.features.learn.actions import (
    Begin,
    BeginReview,
    Continue,
    OpenLesson,
    OpenTest,
    ShowLadder,
    TurnMethodPage,
)
from bot.features.learn.lessons import BACK, lesson_title
from bot.kit.actions import Action
from bot.kit.links import PlayDaily, StartPractice
from bot.kit.options import method_options
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.levels import LEVEL_NAMES, level_reached_text, level_text
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import CONTINUE, START, bold, countdown, dotted, heading, lines, method_text, small
from bot.store.play.course import Progress
from core.course.ladder import LADDER_METHODS, LEVELS, TEST_PASS_MARK, TEST_QUESTIONS, ladder, lesson_at
from core.course.rounds import Purpose, Round
from core.messages import layout, msg, text_of

DAILY_QUIZ = msg("Daily quiz")


def next_steps(method: str, progress: Progress) -> list[tuple[Action, str]]:
    """The buttons that lead on from here. The first is the main one."""
    review: list[tuple[Action, str]] = []
    if progress.due:
        review.append((BeginReview(method), msg("Review ({number})", number=progress.due)))
    if method not in LADDER_METHODS:
        return [(Continue(method), msg("Read the pages")), *review]
    if lesson_at(progress.place, method):
        return [(Continue(method), CONTINUE if progress.has_begun else START), *review]
    return [*review, (PlayDaily(), DAILY_QUIZ), (StartPractice(method), msg("Practise"))]


def step_buttons(steps: list[tuple[Action, str]]) -> list[Control]:
    """The buttons go two to a row, as their labels are long in some languages."""
    return [
        action.button(label, ButtonStyle.secondary if index else ButtonStyle.primary, row=index // 2)
        for index, (action, label) in enumerate(steps)
    ]


def _level_line(level: int, method: str, place: int) -> str:
    places = [index for index, lesson in enumerate(ladder(method)) if lesson.level == level]
    name = layout("{}. {}", level, LEVEL_NAMES[level])
    if place not in places:
        return layout("{} {}", "✅" if place > places[-1] else "⬜", name)
    done = places.index(place)
    return layout("▶️ {}", dotted(bold(name), f"{done}/{len(places)}" if done else None))


def next_review(progress: Progress) -> str | None:
    """None if a review is due now, or there is nothing to review yet."""
    if progress.due or not progress.memories:
        return None
    due_at = min(memory.due_at for memory in progress.memories.values())
    return msg("Next review {when}.", when=countdown(due_at))


def _waiting_line(left: Round) -> str:
    is_test = left.purpose is Purpose.TEST
    name = msg("Level {number} test", number=left.lesson.level) if is_test else lesson_title(left.lesson)
    return msg("⏸️ Waiting for you: **{name}**, at question {number}.", name=name, number=left.position + 1)


def home_page(method: str, progress: Progress, waiting: Sequence[Round]) -> Reply:
    steps, methods = next_steps(method, progress), ShowLadder().menu(method_options(method))
    if method not in LADDER_METHODS:
        text = lines(
            heading(method_text(method)),
            msg("This method is best on paper. It has pages to read and drills, but no levels."),
            next_review(progress),
            small(msg("To work in your head, choose another below.")),
        )
        return card(CardKind.LESSON, text, [*step_buttons(steps), methods])
    place = progress.place
    text = lines(
        heading(level_reached_text(place, method) if progress.has_begun else msg("Any date, in your head")),
        None if progress.has_begun else msg("Six levels. The first takes a minute."),
        *(_level_line(level, method, place) for level in LEVELS),
        *map(_waiting_line, waiting),
        next_review(progress),
        small(method_text(method)),
    )
    lesson = lesson_at(place, method)
    if waiting and (waiting[0].purpose is Purpose.TEST or waiting[0].lesson is not lesson):
        # Continue would lead to the next lesson, but the round that was left last comes first.
        steps[: bool(lesson)] = [(Begin(waiting[0].purpose, method, waiting[0].lesson_key), CONTINUE)]
    controls = step_buttons(steps)
    if lesson:
        controls.append(OpenTest(method, lesson.level).button(msg("Skip a level"), row=2))
    controls.append(TurnMethodPage(method, 0).button(msg("Reference"), row=2))
    if progress.has_begun:
        lessons = (
            SelectOption(label=text_of(lesson_title(old)), value=old.key, description=level_text(old.level))
            for old in ladder(method)[: place + 1]
        )
        controls.append(OpenLesson(method).menu(lessons, msg("Open a lesson")))
    return card(CardKind.LESSON, text, [*controls, methods])


def test_page(method: str, level: int) -> Reply:
    first = next(lesson for lesson in ladder(method) if lesson.level == level)
    text = lines(
        heading(level_text(level)),
        msg(
            "Know this already? Get {mark} of {total} right, with no hints, to skip past this level.",
            mark=TEST_PASS_MARK,
            total=TEST_QUESTIONS,
        ),
    )
    levels = (
        SelectOption(label=level_text(other), value=str(other), default=other == level) for other in LEVELS
    )
    controls: list[Control] = [
        Begin(Purpose.TEST, method, first.key).button(START, ButtonStyle.primary),
        ShowLadder(method).button(BACK),
        OpenTest(method).menu(levels),
    ]
    return card(CardKind.LESSON, text, controls)
