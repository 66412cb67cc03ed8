"""A round's screens: its question, a miss, and the summary with the next step."""

from dataclasses import replace

from discord import ButtonStyle

from bot.features.learn.actions import AnswerInRound, Begin, Continue, Hint, Next, OpenLesson, ShowLadder
from bot.features.learn.home import DAILY_QUIZ, next_review, next_steps, step_buttons
from bot.features.learn.lessons import lesson_title, pass_mark_text
from bot.kit.actions import Action
from bot.kit.games.questions import NEXT, question_card, worked_text
from bot.kit.links import PlayDaily
from bot.kit.screens.cards import CardKind
from bot.kit.screens.levels import COURSE_DONE, level_text
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import AGAIN, heading, hint_note, lines, marks, small, tally_text
from bot.store.play.course import Progress, Turn
from core.course.ladder import ladder, lesson_at
from core.course.rounds import Purpose, Round
from core.messages import msg
from core.methods.mental import Known
from core.quiz import Drill

# Up to this level, each weekday's number is shown under the pad.
_LAST_LEVEL_WITH_KEY = 3
_MARKS_A_ROW = 10
_ABLE_TO = {
    1: msg("🎉 You can do any date this month."),
    2: msg("🎉 You can do any date this year."),
    3: msg("🎉 You can do last year, next year and leap years."),
    4: msg("🎉 You can do any date this century."),
    5: msg("🎉 You can do any date from 1600 to 2099."),
    6: msg("🎉 You have learnt all 100 year codes."),
}
# The step that each level is about. A slip in that step is the first to be named after a miss.
_TEACHES = {2: Drill.MONTH, 3: Drill.LEAP, 5: Drill.CENTURY}
_MY_PROGRESS, _READ_AGAIN = msg("My progress"), msg("Read again")


def _marks(current: Round) -> list[str]:
    row = marks(current.answers) + "⬜" * (len(current.asks) - current.position)
    return [row[start : start + _MARKS_A_ROW] for start in range(0, len(row), _MARKS_A_ROW)]


def question_page(current: Round) -> Reply:
    purpose, started_at, position = current.purpose, current.started_at, current.position
    is_review, hints = purpose is Purpose.REVIEW, current.all_hints()
    context = msg("Review") if is_review else level_text(current.lesson.level)
    has_key = current.hints or (not is_review and current.lesson.level <= _LAST_LEVEL_WITH_KEY)
    page = question_card(
        CardKind.LESSON,
        current.question(position),
        [*map(small, _marks(current)), small(context)],
        lambda given: AnswerInRound(purpose, started_at, position, given),
        Hint(purpose, started_at, position) if hints else None,
        hints[: current.hints],
        has_more_hints=current.hints < len(hints),
        key_of=current.method if has_key else None,
    )
    # The note goes under the pad, so that the buttons stay where they are.
    return replace(page, controls=[*page.controls, *filter(None, [hint_note(current.answers)])])


def _miss(current: Round) -> Reply:
    answer = current.answers[-1]
    ask, asked = current.ask(answer.position), current.question(answer.position)
    thoughts = current.thoughts(answer.position)
    teaches = Drill.YEAR if ask.known is Known.THIS_YEAR else _TEACHES.get(current.lesson.level)
    text = worked_text(
        asked, ask.drill, answer, current.method, thoughts, ask.known, current.this_year, teaches
    )
    aid = current.aid(answer.position)
    controls = [Next(current.purpose, current.started_at).button(NEXT, ButtonStyle.primary)]
    if current.purpose is Purpose.LESSON and not current.is_over:
        controls.append(OpenLesson(current.method, current.lesson_key).button(_READ_AGAIN))
    return card(CardKind.LESSON, lines(text, small(aid) if aid else None), controls)


def _after_review(current: Round, progress: Progress) -> tuple[list[str], list[tuple[Action, str]]]:
    when = next_review(progress)
    return [when] if when else [], next_steps(current.method, progress)


def _after_pass(current: Round, progress: Progress) -> tuple[list[str], list[tuple[Action, str]]]:
    method, lesson = current.method, current.lesson
    level = [other for other in ladder(method) if other.level == lesson.level]
    ends_level = current.purpose is Purpose.TEST or lesson is level[-1]
    following = lesson_at(progress.place, method)
    news: list[str] = [
        _ABLE_TO[lesson.level] if ends_level else msg("✅ Passed."),
        msg("Next: **{lesson}**", lesson=lesson_title(following)) if following else COURSE_DONE,
    ]
    steps = next_steps(method, progress)
    return news, [*steps, (PlayDaily(), DAILY_QUIZ)] if ends_level and following else steps


def _after_fail(current: Round, _progress: Progress) -> tuple[list[str], list[tuple[Action, str]]]:
    method, key = current.method, current.lesson_key
    again = (Begin(current.purpose, method, key), AGAIN)
    is_cut_short = current.position < len(current.asks)
    news = [
        msg("That is too many misses, so the test stops here.") if is_cut_short else msg("Not passed yet."),
        small(pass_mark_text(current.pass_mark, len(current.asks))),
    ]
    if current.purpose is Purpose.TEST:
        return news, [(Continue(method), msg("Learn how")), again]
    reread = (OpenLesson(method, key), _READ_AGAIN)
    return news, [again, reread] if current.score * 2 >= current.pass_mark else [reread, again]


def _summary(current: Round, progress: Progress) -> Reply:
    after = (
        _after_review if current.purpose is Purpose.REVIEW else _after_pass if current.passed else _after_fail
    )
    news, steps = after(current, progress)
    text = lines(
        heading(tally_text(current.score, current.position)),
        *_marks(current),
        hint_note(current.answers),
        *news,
    )
    return card(CardKind.LESSON, text, step_buttons([*steps, (ShowLadder(current.method), _MY_PROGRESS)]))


def page_after(turn: Turn) -> Reply:
    if turn.round.asked_at is None:
        return _miss(turn.round)
    return _summary(turn.round, turn.progress) if turn.progress else question_page(turn.round)
