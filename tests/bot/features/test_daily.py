import pytest

from tests.play import WEEKDAYS, answer, date_in, play_daily, right_label
from tests.world import controls, custom_id, labels, text


async def test_a_run_from_first_date_to_result(any_world):
    world = any_world
    page = await world.slash("quiz daily")
    assert page.ephemeral
    assert labels(page) == WEEKDAYS
    assert date_in(text(page)).year == 2026
    dates = []
    for position in range(5):
        dates.append(date_in(text(page)))
        await world.wait(3)
        page = await answer(world.ann, page, off_by=position == 1)
    assert text(page).startswith("## 4/5 in 15.0\xa0s\n🔥 1-day streak · Rank 1 of 1")
    for number, date in enumerate(dates, 1):
        assert f"{'❌' if number == 2 else '✅'} {date.day} {date:%B %Y} · **{date:%a}**" in text(page)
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
    page = await world.slash("quiz daily")
    for position in range(5):
        assert [control["custom_id"] for control in controls(page)] == [
            f"answer:1:{position}:{n}" for n in range(1, 8)
        ]
        assert len({control["style"] for control in controls(page)}) == 1
        page = await answer(world.ann, page)


async def test_simultaneous_presses_count_once(any_world):
    world = any_world
    page = await world.slash("quiz daily")
    for _ in range(5):
        everything = [(world.ann, control["custom_id"]) for control in controls(page)]
        results = await world.press_together(page.response, *everything, *everything)
        assert all(result.acknowledged for result in results)
    assert await world.count("answers") == 5
    score = text(page).count("✅")
    assert text(page).startswith(f"## {score}/5")
    assert f"**{score}** in" in text(await world.slash("leaderboard", board="all"))


async def test_stale_buttons_other_devices_and_other_people_change_nothing(world):
    phone = await world.slash("quiz daily")
    laptop = await world.slash("quiz daily")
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
    page = await answer(world.ann, await world.slash("quiz daily"))
    await world.wait(100)
    await world.restart()
    again = await world.slash("quiz daily")
    assert text(again) == text(page)
    for _ in range(4):
        again = await answer(world.ann, again)
    assert text(again).startswith("## 5/5 in 1:40")
    assert text(await world.slash("quiz daily")) == text(again)


async def test_share_spoils_nothing(world):
    result = await play_daily(world, world.ann, wrong=1)
    shared = await world.ann.click(result.response, label="Share")
    assert not shared.ephemeral
    assert "🟥🟩🟩🟩🟩" in text(shared)
    assert not any(day in text(shared) for day in WEEKDAYS)
    asked = [line.split(" · ")[0][6:] for line in text(result).splitlines() if line.startswith("`")]
    assert len(asked) == 5
    assert not any(f" {date}" in text(shared) for date in asked)
    assert not shared.response.message.mentions
    assert labels(await world.bob.click(shared.response, label="Play")) == WEEKDAYS


async def test_one_run_counts_on_each_server_where_it_is_opened(any_world):
    world = any_world
    elsewhere, channel = world.second_server(world.ann)
    page = await world.ann.user.slash("quiz daily")
    await world.slash("quiz daily")
    for _ in range(5):
        page = await answer(world.ann.user, page)
    assert "Rank" not in text(page)
    assert "Ann · **5**" in text(await world.slash("leaderboard"))
    assert "Nobody" in text(await elsewhere.slash(channel, "leaderboard"))
    for _ in range(2):
        assert text(await elsewhere.slash(channel, "quiz daily")).startswith("## 5/5")
    assert "Ann · **5**" in text(await elsewhere.slash(channel, "leaderboard", board="all"))
    assert await world.count("games") == 1


async def test_a_run_may_be_finished_shortly_after_midnight(world):
    await world.go_to("2026-01-01 23:58")
    ann, bob = await world.slash("quiz daily"), await world.slash("quiz daily", by=world.bob)
    await world.go_to("2026-01-02 00:10")
    assert text(await world.slash("quiz daily")) == text(ann)
    for _ in range(5):
        ann = await answer(world.ann, ann)
    assert text(ann).startswith("## 5/5 in 12:00")
    assert "Nobody" in text(await world.slash("leaderboard"))
    assert "2 January" in text(await world.ann.click(ann.response, label="Play today's"))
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
    assert text(await world.ann.user.slash("quiz daily")).startswith("## 5/5")
    await world.go_to("2026-01-08 01:00")
    assert "2-day streak" in text(await play_daily(world, world.ann))


async def test_a_run_from_a_zone_behind_never_reaches_a_day_that_is_over_here(world):
    await world.slash("settings", timezone="Pago Pago")
    await world.go_to("2026-01-07 10:00")
    assert "quiz of 6 January" in text(await world.ann.user.slash("quiz daily"))
    assert "quiz of 7 January" in text(await world.slash("quiz daily"))
    assert await world.count("entries") == 1


async def test_a_streak_has_not_ended_while_last_nights_run_can_be_finished(any_world):
    world = any_world
    await play_daily(world, world.ann)
    await world.go_to("2026-01-02 23:58")
    await world.slash("quiz daily")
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
    assert "**2-day streak** · best 2\nQuiz accuracy **90%** over 2 days\nMedian time **7.5\xa0s**" in stats
    await world.go_to("2026-01-04 00:01")
    assert "Streak ended at 2 days · best 2" in text(
        await world.slash("stats", by=world.bob, player=world.ann)
    )
    assert "1-day streak" in text(await play_daily(world, world.ann))


async def test_the_review_names_a_likely_slip(world):
    page = await world.slash("quiz daily")
    for _ in range(3):
        page = await answer(world.ann, page)
    trap = date_in(text(page))
    assert trap.month <= 2
    assert trap.year % 4 == 0
    # Four days on is what no leap slip gives; only a neighbouring century's code can.
    page = await world.ann.click(page.response, label=right_label(text(page), off_by=4))
    page = await answer(world.ann, page)
    review = text(await world.ann.click(page.response, label="4"))
    assert "leap correction" not in review
    assert ("Likely slip" in review) == ("Likely slip" in text(page))


async def test_outside_a_server_the_day_is_the_players(world):
    await world.slash("settings", timezone="Honolulu")
    assert "31 December 2025" in text(await world.ann.user.slash("quiz daily"))
    assert "quiz of 1 January 2026" in text(await world.slash("quiz daily", by=world.bob))


@pytest.mark.parametrize("pressed", ["gone:1", "answer:x:0:1", "answer:1", "answer:1:2:3:4:5", "working:z1"])
async def test_an_unknown_button_gets_an_answer(world, pressed):
    page = await world.slash("help")
    (result,) = await world.press_together(page.response, (world.ann, pressed))
    assert "no longer works" in text(result)
