"""A daily run that is over: its result with the next step, and the card that shares it."""

from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.asker import method_for, moment, quiz_zone, server_id
from bot.kit.client import Interaction
from bot.kit.games.fair_play import UNRANKED_REPLAY
from bot.kit.games.review import LEADERBOARD, Review, answer_line, remedy
from bot.kit.games.sharing import PLAY, SHARE, Share, has_audience, run_score
from bot.kit.links import OpenDivisions, OpenReminder, PlayDaily, PlayDailyIn, ShowBoard
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, send
from bot.kit.screens.text import (
    DIVISION_NAMES,
    bold,
    countdown,
    division_text,
    dotted,
    duration_text,
    heading,
    hint_note,
    lines,
    marks,
    plain_name,
    rank_text,
    small,
    streak_text,
)
from bot.store.play import games, results
from bot.store.play.results import Outcome
from core.calendars import Date
from core.messages import msg, plural
from core.quiz import Game
from core.quiz.boards import Board
from core.quiz.days import day_at, day_ends
from core.quiz.divisions import Division, offered
from core.quiz.streaks import Streak

_PLAY_TODAYS = msg("Play today's")


def quiz_name(run: Game) -> str:
    return msg("Quiz of {date}", date=Date.from_day_number(run.day or 0))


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


def _where_it_counts(interaction: Interaction, outcome: Outcome) -> str | None:
    if outcome.is_replay:
        return small(UNRANKED_REPLAY)
    if server_id(interaction) is not None:
        return None
    if outcome.guild_id is not None:
        return small(msg("This result is on your server's board.")) if outcome.result.rank else None
    return small(msg("To put this on a server's board, use `/quiz daily` there today."))


def _offer(run: Game, outcome: Outcome) -> Division | None:
    """The division to suggest, if any. A player who has already picked another is offered none."""
    division = offered(run.division, outcome.scores)
    return division if division is not run.division and outcome.next_division is run.division else None


def _advice(run: Game, offer: Division) -> str:
    if offer.level > run.division.level:
        return msg("Well done! Ready for **{division}**?", division=DIVISION_NAMES[offer])
    return msg("Too hard? **{division}** is easier.", division=DIVISION_NAMES[offer])


async def result_page(interaction: Interaction, run: Game) -> Reply:
    bot, at = interaction.client, moment(interaction)
    method, here = method_for(interaction), server_id(interaction)
    outcome = await bot.store.read_for(results.outcome, run, here, method)
    # A run from a reminder's DM belongs to a server, and so must the buttons that lead on from it.
    home = (outcome.guild_id or 0) if here is None else 0
    zone = quiz_zone(interaction, home=home).key
    play_todays = PlayDailyIn(zone, home) if home else PlayDaily()
    if run.finished_at is None:
        play = play_todays.button(_PLAY_TODAYS, ButtonStyle.primary)
        return card(CardKind.DAILY, msg("That quiz day has ended."), [play])
    result, offer = outcome.result, _offer(run, outcome)
    day = run.day or 0
    is_todays = day_at(at, zone) <= day
    text = lines(
        heading(run_score(run)),
        dotted(division_text(run.division), rank_text(result.rank) if result.rank else None),
        streak_text(run.streak),
        _freeze_news(outcome.streak) if outcome.streak.day == day else None,
        _where_it_counts(interaction, outcome),
        "",
        *(dotted(answer_line(answer), duration_text(answer.took)) for answer in result.answers),
        hint_note(result.answers),
        small(msg("Press a number for its working.")),
    )
    controls: list[Control] = [
        Review(run.id, answer.position).button(
            str(answer.position + 1), ButtonStyle.secondary if answer.correct else ButtonStyle.danger, row=0
        )
        for answer in result.answers
    ]
    # The first of these is the next step.
    steps: list[tuple[Action, str]] = [] if is_todays else [(play_todays, _PLAY_TODAYS)]
    if offer:
        controls.append(_advice(run, offer))
        steps.append((OpenDivisions(offer, home), msg("Try {division}", division=DIVISION_NAMES[offer])))
    else:
        steps += remedy(result.answers, method, outcome.place, run.known)
    if has_audience(interaction) and not result.is_shared:
        steps.append((Share(run.id), SHARE))
    main_step = steps[0][0] if steps else None
    if not offer:
        steps.append((OpenDivisions("", home), msg("Division")))
    controls += [
        action.button(label, ButtonStyle.primary if action is main_step else ButtonStyle.secondary, row=1)
        for action, label in steps
    ]
    if is_todays:
        controls += [ShowBoard(Board.TODAY, day).button(LEADERBOARD, row=2)] if result.rank and here else []
        controls.append(OpenReminder().button(msg("Remind me"), row=2))
        controls.append(small(msg("Next quiz {when}.", when=countdown(day_ends(day, zone)))))
    if outcome.review_due_at is not None and outcome.review_due_at <= at:
        controls.append(small(msg("A review is waiting for you in `/learn`.")))
    return card(CardKind.DAILY, text, controls)


async def share(interaction: Interaction, run: Game) -> None:
    answers = await interaction.client.store.read(games.answers_of, run.id)
    text = lines(
        heading(marks(answers)),
        dotted(plain_name(interaction.user.display_name), bold(run_score(run))),
        small(dotted(division_text(run.division), streak_text(run.streak))),
        small(quiz_name(run)),
    )
    play = PlayDaily(run.day or 0).button(PLAY, ButtonStyle.primary)
    await send(interaction, card(CardKind.DAILY, text, [play]), private=False)
