"""`/quiz`: one game in five modes, which share a question, an answer pad and a review."""

from discord import app_commands

from bot.features.quiz import daily, holds, pad, practice, race, review, rules, sharing, sheet, sprint, uptime
from bot.kit.asker import method_for
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.jobs import Job
from bot.kit.links import PlayDaily, PlayDailyIn, StartPractice
from bot.store import presses
from core.messages import msg
from core.quiz import Mode

quiz = app_commands.Group(name="quiz", description=msg("Name weekdays in your head"))
quiz.add_command(daily.command)
quiz.add_command(practice.command)
quiz.add_command(sprint.command)
quiz.add_command(race.command)


def setup(bot: WeekdayBot) -> None:
    sprints = sprint.Sprints()
    # What each mode shows after a press.
    pages = {Mode.DAILY: daily.show, Mode.PRACTICE: practice.show, Mode.SPRINT: sprints.show}

    async def show(interaction: Interaction, turn: presses.Turn) -> None:
        game = pad.require_own(interaction, turn.game, *pages)
        holds.keep(bot, game)
        await pages[game.mode](interaction, game, turn.answer)

    async def press(interaction: Interaction, action: pad.Press) -> None:
        pressed = presses.Press(pad.presser(interaction), action.game, action.position, action.given, pad.rng)
        await show(interaction, await bot.store.write_with_others(presses.answer, pressed))

    async def hint(interaction: Interaction, action: pad.Hint) -> None:
        asked = (action.game, action.position, method_for(interaction))
        await show(
            interaction, presses.Turn(await bot.store.write(presses.hint, pad.presser(interaction), *asked))
        )

    bot.tree.add_command(quiz)
    bot.handle(pad.Press, press)
    bot.handle(pad.Hint, hint)
    bot.handle(review.Review, review.show_review)
    bot.handle(PlayDaily, daily.play_daily)
    bot.handle(PlayDailyIn, daily.play_daily_in)
    bot.handle(daily.StartDaily, daily.start_first)
    bot.handle(sharing.Share, sharing.share)
    bot.handle(StartPractice, practice.start_from_lesson)
    bot.handle(practice.Next, practice.next_question)
    bot.handle(rules.StartSprint, sprints.start)
    bot.handle(rules.ShowRules, rules.show_rules)
    bot.handle(rules.OpenSheet, sheet.open_sheet)
    bot.handle(sheet.HandIn, sheet.submit)
    loader = holds.Loader()
    bot.on_starting.append(loader.run_due)
    bot.jobs += [
        Job("sprints", 0.5, sprints.end_due, overlaps=True),
        Job("open questions", 3, loader.run_due),
        Job("heartbeat", 1, uptime.Heartbeat().run_due),
    ]
    race.setup(bot)
