import re
from unittest import mock

import pytest

from tests.play import WEEKDAYS, answer, date_in, open_daily, past_rules, play_daily
from tests.servers import posts, set_up, tick_at
from tests.world import controls, custom_id, labels, text


async def in_a_dm(user):
    return await past_rules(user, await user.slash("quiz daily"))


async def test_a_run_from_first_date_to_result(any_world):
    world = any_world
    page = await open_daily(world)
    assert page.response.ephemeral
    assert labels(page) == [*WEEKDAYS, "Hint"]
    assert date_in(text(page)).year == 2026
    dates = []
    for position in range(5):
        dates.append(date_in(text(page)))
        await world.wait(3)
        page = await answer(world.ann, page, off_by=position == 1)
    assert text(page).splitlines()[:3] == [
        "## 4/5 in 15.0\xa0s",
        "🧠\xa0Classic · Rank 1 of 1",
        "🔥 1-day streak",
    ]
    for number, date in enumerate(dates, 1):
        assert (
            f"{'~~' if number == 2 else '🟩'} **{date:%a}** {date:%b} {date.day}, {date.year} · 3.0"
            in text(page)
        )
        review = await world.ann.click(page.response, label=str(number))
        assert review.ephemeral
        assert text(review).endswith(f"**{date:%A}**.")
        assert ("You said" in text(review)) == (number == 2)


async def test_everyone_gets_the_same_dates_even_after_a_restart(world):
    first = text(await play_daily(world, world.ann))
    await world.restart()
    second = text(await play_daily(world, world.bob))
    assert first.split("\n\n")[1] == second.split("\n\n")[1]


async def test_custom_ids_say_nothing_of_the_date(world):
    page = await open_daily(world)
    for position in range(5):
        assert [control["custom_id"] for control in controls(page)] == [
            *(f"answer:1:{position}:{n}" for n in range(1, 8)),
            f"hint:1:{position}",
        ]
        assert len({control["style"] for control in controls(page)}) == 1
        page = await answer(world.ann, page)


async def test_simultaneous_presses_count_once(any_world):
    world = any_world
    page = await open_daily(world)
    for _ in range(5):
        everything = [(world.ann, control["custom_id"]) for control in controls(page)[:7]]
        results = await world.press_together(page.response, *everything, *everything)
        assert all(result.acknowledged for result in results)
    assert await world.count("answers") == 5
    score = text(page).count("🟩")
    assert text(page).startswith(f"## {score}/5")
    assert f"**{score}** in" in text(await world.slash("leaderboard", board="all"))


async def test_stale_buttons_other_devices_and_other_people_change_nothing(world):
    phone = await open_daily(world)
    laptop = await open_daily(world)
    (refused,) = await world.press_together(phone.response, (world.bob, custom_id(phone, "Mon")))
    assert refused.ephemeral
    assert "someone else's" in text(refused)
    assert await world.count("answers") == 0
    phone = await answer(world.ann, phone)
    laptop = await answer(world.ann, laptop, off_by=1)
    assert text(laptop) == text(phone)
    assert await world.count("answers") == 1
    for _ in range(4):
        laptop = await answer(world.ann, laptop)
    assert text(await answer(world.ann, phone, off_by=1)).startswith("## 5/5")


async def test_reopening_resumes_with_the_clock_running(world):
    page = await answer(world.ann, await open_daily(world))
    await world.wait(100)
    await world.restart()
    again = await open_daily(world)
    assert text(again) == text(page)
    for _ in range(4):
        again = await answer(world.ann, again)
    assert text(again).startswith("## 5/5 in 1:40")
    assert text(await open_daily(world)) == text(again)


async def test_share_spoils_nothing(world):
    result = await play_daily(world, world.ann, wrong=1)
    shared = await world.ann.click(result.response, label="Share")
    assert not shared.ephemeral
    assert "🟥🟩🟩🟩🟩" in text(shared)
    assert not any(day in text(shared) for day in WEEKDAYS)
    asked = re.findall(r"\*\* (\w+ \d+, \d+)", text(result))
    assert len(asked) == 5
    assert not any(f" {date}" in text(shared) for date in asked)
    assert not shared.response.message.mentions
    assert "Start" in labels(await world.bob.click(shared.response, label="Play"))
    assert "already shared" in text(await world.ann.click(result.response, label="Share"))
    assert "Share" not in labels(await open_daily(world))


async def test_one_run_counts_on_each_server_where_it_is_opened(any_world):
    world = any_world
    elsewhere, channel = world.second_server(world.ann)
    page = await in_a_dm(world.ann.user)
    await open_daily(world)
    for _ in range(5):
        page = await answer(world.ann.user, page)
    assert "This result is on your server's board" in text(page)
    assert "Ann · **5**" in text(await world.slash("leaderboard"))
    assert "Nobody" in text(await elsewhere.slash(channel, "leaderboard"))
    for _ in range(2):
        assert text(await elsewhere.slash(channel, "quiz daily")).startswith("## 5/5")
    assert "Ann · **5**" in text(await elsewhere.slash(channel, "leaderboard", board="all"))
    assert await world.count("games") == 1


async def test_a_run_may_be_finished_shortly_after_midnight(world):
    await world.go_to("2026-01-01 23:58")
    ann, bob = await open_daily(world), await open_daily(world, world.bob)
    await world.go_to("2026-01-02 00:10")
    assert text(await open_daily(world)) == text(ann)
    for _ in range(5):
        ann = await answer(world.ann, ann)
    assert text(ann).startswith("## 5/5 in 12:00")
    assert "Nobody" in text(await world.slash("leaderboard"))
    assert "January 2" in text(await world.ann.click(ann.response, label="Play today's"))
    await world.go_to("2026-01-02 00:16")
    assert "has ended" in text(await answer(world.bob, bob))
    assert await world.count("answers") == 5


@pytest.mark.parametrize(
    "evenings",
    [
        # 23:30 and 00:30 in New York, around its 23-hour and its 25-hour day.
        ["2026-03-08 04:30", "2026-03-08 05:30", "2026-03-10 03:30", "2026-03-10 04:30"],
        ["2026-11-01 03:30", "2026-11-02 04:30", "2026-11-02 05:30", "2026-11-04 04:30"],
    ],
    ids=["spring", "autumn"],
)
async def test_streaks_survive_dst(world, evenings):
    await world.slash("setup", by=world.mod, timezone="America/New_York")
    for streak, evening in enumerate(evenings, 1):
        await world.go_to(evening)
        assert f"{streak}-day streak" in text(await play_daily(world, world.ann))
        await world.restart()


async def test_a_streak_survives_a_zone_change_that_skips_a_date(world):
    await world.slash("setup", by=world.mod, timezone="Los Angeles")
    await world.go_to("2026-01-05 04:00")  # the 4th there
    await play_daily(world, world.ann)
    await world.slash("setup", by=world.mod, timezone="Auckland")
    await world.go_to("2026-01-06 04:00")  # the 6th there
    assert "**1-day streak**" in text(await world.slash("stats"))
    assert "2-day streak" in text(await play_daily(world, world.ann))


async def test_being_shown_today_as_done_in_another_zone_costs_no_streak(world):
    await world.slash("settings", timezone="Los Angeles")
    await world.go_to("2026-01-06 01:00")  # Monday evening there, Tuesday on the server
    await play_daily(world, world.ann)
    await world.go_to("2026-01-07 01:00")
    assert text(await in_a_dm(world.ann.user)).startswith("## 5/5")
    await world.go_to("2026-01-08 01:00")
    assert "2-day streak" in text(await play_daily(world, world.ann))


async def test_a_run_from_a_zone_behind_never_reaches_a_day_that_is_over_here(world):
    await world.slash("settings", timezone="Pago Pago")
    await world.go_to("2026-01-07 10:00")
    assert "Quiz of January 6" in text(await in_a_dm(world.ann.user))
    assert "Quiz of January 7" in text(await open_daily(world))
    assert await world.count("entries") == 1


async def test_a_streak_has_not_ended_while_last_nights_run_can_be_finished(any_world):
    world = any_world
    await play_daily(world, world.ann)
    await world.go_to("2026-01-02 23:58")
    await open_daily(world)
    await world.go_to("2026-01-03 00:02")
    assert "**1-day streak**" in text(await world.slash("stats"))
    await world.go_to("2026-01-03 00:16")
    assert "Streak ended" in text(await world.slash("stats"))


async def test_days_played_out_of_order_join_up(any_world):
    world = any_world
    ahead, channel = world.second_server(world.ann)
    await ahead.slash(channel, "setup", timezone="Auckland")
    await play_daily(world, world.ann)
    await world.go_to("2026-01-02 13:00")
    await play_daily(world, ahead, channel=channel)  # the 3rd
    await play_daily(world, world.ann)  # the 2nd
    assert "**3-day streak** · best 3" in text(await world.slash("stats"))


async def test_a_lapsed_streak_shows_as_ended_and_starts_again(world):
    for day in (1, 2):
        await world.go_to(f"2026-01-0{day} 12:00")
        await play_daily(world, world.ann, wrong=day - 1, seconds=day)
    await world.go_to("2026-01-03 23:59")
    stats = text(await world.slash("stats"))
    assert (
        "**2-day streak** · best 2\nQuiz accuracy **90%** over 2 days\nTypical quiz time **7.5\xa0s**"
        in stats
    )
    await world.go_to("2026-01-04 00:01")
    assert "Streak ended at 2 days · best 2" in text(
        await world.slash("stats", by=world.bob, player=world.ann)
    )
    assert "1-day streak" in text(await play_daily(world, world.ann))


async def test_the_first_daily_opens_on_the_rules_and_the_clock_waits(world):
    rules = await world.slash("quiz daily")
    assert labels(rules) == ["Start"]
    await world.wait(600)
    assert await world.count("games") == 0
    page = await world.ann.click(rules.response, label="Start")
    for _ in range(5):
        await world.wait(1)
        page = await answer(world.ann, page)
    assert text(page).startswith("## 5/5 in 5.0")
    await world.wait(86_400)
    assert "Hint" in labels(await world.slash("quiz daily"))


async def test_hints_come_a_step_at_a_time_keep_the_streak_and_score_nothing(any_world):
    world = any_world
    page = await open_daily(world)
    shown = 0
    while not controls(page)[-1].get("disabled"):
        page = await world.ann.click(page.response, label="Hint")
        shown += 1
        assert text(page).count("💡") == shown
    assert shown > 3
    assert f"{date_in(text(page)):%A}" not in text(page)
    assert all(f"{day}\xa0**{number % 7}**" in text(page) for number, day in enumerate(WEEKDAYS, 1))
    await world.restart()
    page = await open_daily(world)
    for _ in range(5):
        page = await answer(world.ann, page)
        assert "💡" not in text(page)
    assert text(page).startswith("## 4/5")
    assert "1-day streak" in text(page)
    assert "🟨🟩🟩🟩🟩" in text(await world.ann.click(page.response, label="Share"))
    assert "Ann · **4**" in text(await world.slash("leaderboard"))


async def test_a_weak_result_leads_to_the_course(world):
    result = await play_daily(world, world.ann, wrong=4, division="starter")
    assert [control["label"] for control in controls(result) if control["style"] == 1] == ["Learn how"]
    assert "This month" in text(await world.ann.click(result.response, label="Learn how"))
    assert "Learn how" not in labels(await play_daily(world, world.bob, wrong=1))


async def test_seven_days_earn_a_freeze_that_is_spent_by_itself(world):
    for day in range(1, 8):
        await world.go_to(f"2026-01-0{day} 12:00")
        result = text(await play_daily(world, world.ann, seconds=0))
        assert ("earned a freeze" in result) == (day == 7)
    assert "1 streak freeze left" in text(await world.slash("stats"))
    await world.go_to("2026-01-09 12:00")
    assert "**7-day streak**" in text(await world.slash("stats"))
    result = text(await play_daily(world, world.ann, seconds=0))
    assert "8-day streak" in result
    assert "A freeze saved your streak" in result
    await world.go_to("2026-01-11 12:00")
    assert "1-day streak" in text(await play_daily(world, world.ann, seconds=0))


@pytest.mark.parametrize(("back_at", "streak"), [("2026-01-02 12:30", 2), ("2026-01-02 11:30", 1)])
async def test_a_day_with_over_twelve_hours_of_downtime_breaks_no_streak(any_world, back_at, streak):
    world = any_world
    await world.go_to("2026-01-01 23:00")
    await play_daily(world, world.ann)
    await world.tick()
    await world.go_to(back_at)
    await world.tick()
    await world.go_to("2026-01-03 12:00")
    assert f"{streak}-day streak" in text(await play_daily(world, world.ann))


async def test_an_outage_is_on_record_within_a_second_of_its_end(world):
    await play_daily(world, world.ann)
    await world.tick()
    (job,) = (job for job in world.bot.jobs if job.name == "heartbeat")
    await world.go_to("2026-01-03 12:00")
    with mock.patch.object(type(world.bot), "connected", False):
        await job.run_due(world.bot, world.clock.now())
    page = await open_daily(world)
    for second in range(1, 6):
        await world.wait(1)
        if second % job.seconds == 0:
            await job.run_due(world.bot, world.clock.now())
        page = await answer(world.ann, page)
    assert "2-day streak" in text(page)


async def test_a_date_is_held_back_from_its_player_even_after_a_restart(world):
    page = await open_daily(world)
    date = date_in(text(page))
    await world.restart()
    assert f"{date:%A}" not in text(await world.slash("weekday", date=str(date)))
    assert f"{date:%A}" in text(await world.slash("weekday", by=world.bob, date=str(date)))
    await answer(world.ann, page)
    assert f"{date:%A}" in text(await world.slash("weekday", date=str(date)))


async def test_outside_a_server_the_day_is_the_players(world):
    await world.slash("settings", timezone="Honolulu")
    assert "December 31, 2025" in text(await in_a_dm(world.ann.user))
    assert "Quiz of January 1, 2026" in text(await open_daily(world, world.bob))


@pytest.mark.parametrize("pressed", ["gone:1", "answer:x:0:1", "answer:1", "answer:1:2:3:4:5", "working:z1"])
async def test_an_unknown_button_gets_an_answer(world, pressed):
    page = await world.slash("help")
    (result,) = await world.press_together(page.response, (world.ann, pressed))
    assert "no longer works" in text(result)


async def test_a_result_from_a_dm_says_how_to_reach_a_server_and_keeps_its_share(world):
    page = await in_a_dm(world.ann.user)
    for _ in range(5):
        page = await answer(world.ann.user, page)
    assert "use </quiz daily:" in text(page)
    assert "Share" not in labels(page)
    assert not (await world.ann.click((await open_daily(world)).response, label="Share")).ephemeral


async def test_stats_tell_nothing_of_a_run_that_is_still_open(any_world):
    world = any_world
    page = await answer(world.ann, await open_daily(world))
    assert "no record yet" in text(await world.slash("stats"))
    for _ in range(4):
        page = await answer(world.ann, page)
    assert "Table method" in text(await world.slash("stats"))


async def test_a_posts_play_opens_its_quiz_after_the_zone_is_moved_back(world):
    await set_up(world, timezone="Auckland")
    await tick_at(world, "2026-01-01 20:00")
    await world.slash("setup", by=world.mod, timezone="Los Angeles")
    post = posts(world.channel)[-1]
    assert "January 2" in text(post)
    page = await past_rules(world.ann, await world.ann.click(post, label="Play"))
    assert "Quiz of January 2" in text(page)
    for _ in range(5):
        page = await answer(world.ann, page)
    await world.tick()
    assert "Ann" in text(posts(world.channel)[-1])
