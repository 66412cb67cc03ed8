"""Opening a daily run, and its pages."""

from dataclasses import dataclass
from dataclasses import replace as changed

from discord import ButtonStyle, app_commands

from bot.kit.actions import Action
from bot.kit.asker import clocks, membership, method_for, moment, quiz_zone, server_id
from bot.kit.client import Interaction
from bot.kit.games import fair_play
from bot.kit.games.fair_play import UNRANKED_REPLAY
from bot.kit.games.pad import question_page
from bot.kit.games.review import LEADERBOARD, Review, answer_line, remedy
from bot.kit.games.sharing import PLAY, SHARE, Share, run_score
from bot.kit.limits import Limit
from bot.kit.links import OpenCourse, OpenReminder, PlayDaily, PlayDailyIn, ShowBoard
from bot.kit.screens.cards import Control, Kind
from bot.kit.screens.replies import Reply, card, replace, send
from bot.kit.screens.text import (
    START,
    bold,
    countdown,
    dotted,
    duration_text,
    heading,
    lines,
    marks,
    rank_text,
    small,
    streak_text,
)
from bot.store.people import members
from bot.store.people.members import Membership
from bot.store.play import daily, results
from core.calendars import Date
from core.messages import layout, msg, plural
from core.quiz import Answer, Game
from core.quiz.boards import Board
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.days import day_at, day_ends
from core.quiz.streaks import Streak

_PLAY_TODAYS = msg("Play today's")


@dataclass(frozen=True)
class StartDaily(Action):
    """Leaves the rules, which a player sees before their first run."""

    route = "start-daily"


@app_commands.command(name="daily", description=msg("Five dates a day, the same for everyone"))
async def command(interaction: Interaction) -> None:
    await play_daily(interaction, PlayDaily())


def _rules() -> Reply:
    text = lines(
        heading(msg("Daily quiz")),
        msg("Name the weekday of five dates. Everyone gets the same five, and one try."),
        "",
        msg(
            "New to this? **Hint** walks you through a date. "
            "That date scores nothing, but your streak still grows."
        ),
        small(msg("The clock starts with the first date.")),
    )
    controls = [StartDaily().button(START, ButtonStyle.primary), OpenCourse().button(msg("Learn first"))]
    return card(Kind.DAILY, text, controls)


async def play_daily(interaction: Interaction, action: PlayDaily) -> None:
    await _play(interaction, quiz_zone(interaction).key, membership(interaction), action.day)


async def play_daily_in(interaction: Interaction, action: PlayDailyIn) -> None:
    bot, user = interaction.client, interaction.user
    member = await bot.store.read(members.load, action.guild, user.id) if action.guild else None
    if member and member.name is not None:
        await _play(
            interaction,
            bot.settings.server_zone(action.guild) or "UTC",
            Membership(action.guild, member.name),
        )
    else:
        await _play(interaction, action.zone, membership(interaction))


async def _open(
    interaction: Interaction, zone: str, server: Membership | None, *, unless_first: bool
) -> Game | None:
    where = (zone, server, clocks(interaction))
    opening = daily.Opening(interaction.user.id, moment(interaction), *where, unless_first)
    if run := await interaction.client.store.write_for(daily.open_run, opening):
        fair_play.track(interaction.client, run)
    return run


async def _play(interaction: Interaction, zone: str, server: Membership | None, posted_day: int = 0) -> None:
    interaction.client.spend(Limit.GAMES, interaction)
    run = await _open(interaction, zone, server, unless_first=True)
    if run is None:
        await send(interaction, _rules())
        return
    page = await _page(interaction, run)
    if posted_day and posted_day != run.day:
        page = changed(page, controls=[*page.controls, small(_why_another_day(run, posted_day))])
    await send(interaction, page)


def _why_another_day(run: Game, posted_day: int) -> str:
    if posted_day < (run.day or 0):
        return msg("That post was for an earlier day.")
    return (
        msg("Your quiz day is behind that post's.")
        if run.finished_at
        else msg("Finish this day's quiz first.")
    )


async def start_first(interaction: Interaction, _action: StartDaily) -> None:
    run = await _open(interaction, quiz_zone(interaction).key, membership(interaction), unless_first=False)
    assert run, "only a first run waits for the rules"
    await show(interaction, run, None)


async def show(interaction: Interaction, run: Game, _answer: Answer | None) -> None:
    await replace(interaction, await _page(interaction, run))


async def _page(interaction: Interaction, run: Game) -> Reply:
    at, method = moment(interaction), method_for(interaction)
    if run.is_open(at):
        # Nothing is revealed until the end, so the marks show only how far the run has got.
        done = "🟦" * run.position + "⬜" * (DAILY_QUESTIONS - run.position)
        place = msg("Date {number} of {total}", number=run.position + 1, total=DAILY_QUESTIONS)
        return question_page(
            run, small(layout("{} {}", done, place)), small(quiz_name(run)), hint_method=method
        )
    if run.finished_at is None:
        controls = [PlayDaily().button(_PLAY_TODAYS, ButtonStyle.primary)]
        return card(Kind.DAILY, msg("That quiz day has ended."), controls)
    outcome = await interaction.client.store.read_for(results.outcome, run, server_id(interaction), method)
    return _result_page(interaction, run, outcome)


def _freeze_news(streak: Streak) -> str | None:
    if streak.lost:
        return plural(
            "🧊 You missed more days than you had freezes, so your {count}-day streak ended.",
            "🧊 You missed more days than you had freezes, so your {count}-day streak ended.",
            streak.lost,
        )
    if streak.spent:
        return plural("🧊 A freeze saved your streak.", "🧊 {count} freezes saved your streak.", streak.spent)
    return msg("🧊 You earned a freeze. It will cover a missed day.") if streak.earned else None


def _result_page(interaction: Interaction, run: Game, outcome: results.Outcome) -> Reply:
    result, zone = outcome.result, quiz_zone(interaction).key
    today = day_at(moment(interaction), zone)
    is_todays = today <= (run.day or 0)
    has_hints = any(answer.hinted and answer.correct for answer in result.answers)
    text = lines(
        heading(run_score(run)),
        dotted(streak_text(run.streak), rank_text(result.rank) if result.rank else None),
        small(UNRANKED_REPLAY) if outcome.is_replay else None,
        _freeze_news(outcome.streak) if outcome.streak.day == run.day else None,
        "",
        *(dotted(answer_line(answer), duration_text(answer.took)) for answer in result.answers),
        small(msg("🟨 Right after a hint: no point.")) if has_hints else None,
        small(msg("Press a number for its working.")),
    )
    controls: list[Control] = [
        Review(run.id, answer.position).button(
            str(answer.position + 1), ButtonStyle.secondary if answer.correct else ButtonStyle.danger, row=0
        )
        for answer in result.answers
    ]
    # The first of these is the next step.
    steps: list[tuple[Action, str]] = [
        *([] if is_todays else [(PlayDaily(), _PLAY_TODAYS)]),
        *remedy(result.answers, method_for(interaction), outcome.place),
        *([] if result.is_shared else [(Share(run.id), SHARE)]),
    ]
    controls += [
        action.button(label, ButtonStyle.secondary if index else ButtonStyle.primary, row=1)
        for index, (action, label) in enumerate(steps)
    ]
    if is_todays:
        controls += [ShowBoard(Board.TODAY).button(LEADERBOARD, row=2)] if result.rank else []
        controls.append(OpenReminder().button(msg("Remind me"), row=2))
        controls.append(small(msg("Next quiz {when}.", when=countdown(day_ends(run.day or today, zone)))))
    return card(Kind.DAILY, text, controls)


def quiz_name(run: Game) -> str:
    return msg("Quiz of {date}", date=Date.from_day_number(run.day or 0))


def shared_card(name: str, run: Game, answers: list[Answer]) -> Reply:
    who = dotted(name, bold(run_score(run)))
    text = lines(heading(marks(answers)), who, small(streak_text(run.streak)), small(quiz_name(run)))
    return card(Kind.DAILY, text, [PlayDaily(run.day or 0).button(PLAY, ButtonStyle.primary)])
