"""A new mode needs only its rules and its screens."""

from enum import StrEnum

from bot.kit.actions import Action
from bot.kit.client import GameScreens
from bot.kit.games.pad import question_page, start_game
from bot.kit.screens.replies import Reply, show
from bot.store.play import games
from core.quiz.modes import RULES, Deal, Rules
from tests.play import answer
from tests.world import text

Mode = StrEnum("Mode", {"TRIO": "trio"})


class StartTrio(Action):
    route = "trio"


async def test_a_mode_that_the_store_has_never_heard_of(any_world, monkeypatch):
    world = any_world

    async def page(interaction, game, _answer=None):
        await show(interaction, Reply(f"{game.score} right") if game.finished_at else question_page(game))

    async def start(interaction, _action):
        await page(interaction, await start_game(interaction, Mode.TRIO))

    monkeypatch.setattr(games, "Mode", Mode)
    monkeypatch.setitem(RULES, Mode.TRIO, Rules(deal=Deal.AT_THE_START, questions=3, time_limit_ms=9000))
    world.bot.game_screens[Mode.TRIO] = GameScreens(page)
    world.bot.handle(StartTrio, start)
    (shown,) = await world.press_together((await world.slash("help")).response, (world.ann, "trio"))
    for off_by in (0, 1, 0):
        shown = await answer(world.ann, shown, off_by)
    assert text(shown) == "2 right"
    assert (await world.count("answers"), await world.count("streaks")) == (3, 0)
