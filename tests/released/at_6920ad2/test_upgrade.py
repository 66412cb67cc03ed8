"""Whatever was under way on 6920ad2 can be finished, and its players' results still count."""

from tests.play import answer, play_daily
from tests.racing import after, press
from tests.released.old_messages import assert_shows
from tests.world import text


async def finish_run(player, page, dates=5):
    for _ in range(dates):
        page = await answer(player, page)
    return page


async def test_the_games_that_were_under_way_are_finished(upgraded):
    world, old = upgraded, upgraded.old
    await world.tick()
    assert_shows(await finish_run(world.mod, await old.answer("half-played run"), 2), "5/5")
    assert_shows(await old.answer("sprint"), "<answer:33:2:")
    assert_shows(await old.answer("practice"), "<answer:30:2:")
    assert "12x45" in str((await old.press("unreadable sheet", "Fix it")).modal)
    first_row = old.recorded["unreadable sheet"]["first_row"]
    assert_shows(await old.hand_in("unreadable sheet", first_row), r"\b5/25")

    await old.answer("race round")
    await after(world, 12)
    assert_shows(old.now("race round"), "<working:")
    await press(world.bob, await after(world, 5))
    assert_shows(await after(world, 22), r"Bob\D*10\b.*Ann\D*3\b.*<rematch:")

    board = await world.slash("leaderboard", board="all")
    assert_shows(board, r"Ann\D*39\D+1:20.*Bob\D*28\b")
    assert "Player9" not in text(board)


async def test_the_half_done_lesson_goes_on_from_its_fourth_question(upgraded):
    page = upgraded.old.now("half-done lesson")
    for right in upgraded.old.recorded["half-done lesson"]["rest"]:
        page = (await upgraded.ann.click(page, custom_id=right)).response
    assert_shows(page, "🟩{8}.*<continue:table")
    assert_shows(await upgraded.ann.click(page, custom_id="continue:table"), "<begin:lesson:table:months_3")


async def test_a_first_run_starts_from_the_old_rules_page(upgraded):
    page = await upgraded.old.press("first rules", "Start")
    assert_shows(page, "9 February 2026")
    assert_shows(await finish_run(upgraded.newcomer, page), r"5/5.*🔥\D*1\b")


async def test_the_old_reminder_plays_and_the_next_one_comes_on_time(upgraded):
    world = upgraded
    page = await world.old.press("reminder's DM", "Play")
    assert_shows(await finish_run(world.bob.user, page), r"5/5.*🔥\D*8\b")
    before = len(world.bobs_dm.history())
    for moment, sent in (("2026-01-08 10:31", 0), ("2026-01-09 09:59", 0), ("2026-01-09 10:00", 1)):
        await world.go_to(moment)
        await world.tick()
        assert len(world.bobs_dm.history()) == before + sent, moment
    assert_shows(world.bobs_dm.history()[-1], f"<daily-in:[^>]*:{world.guild.id}.*<reminder-stop")


async def test_the_stored_freeze_covers_one_missed_day(upgraded):
    """No job is run in between, as a gap in the bot's heartbeats would excuse the day."""
    world = upgraded
    await world.go_to("2026-01-10 12:00")
    assert_shows(await play_daily(world, world.ann), r"🔥\D*9\b")
    assert_shows(await play_daily(world, world.bob), r"🔥\D*1\b")


async def test_the_live_post_is_still_edited_and_the_next_one_follows(upgraded):
    world = upgraded
    await play_daily(world, world.bob)
    await after(world, 120)
    assert_shows(world.old.now("live post"), "Bob.*Ann")
    assert world.old.new_posts() == []
    await world.go_to("2026-01-09 09:00")
    await world.tick()
    [post] = world.old.new_posts()
    assert_shows(post, r"\*\*63\*\*.* 1 of 2 ")
    assert_shows(post, r"🔥\D*8\b")
