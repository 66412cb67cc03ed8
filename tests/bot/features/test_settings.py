from bot.store import settings
from tests.world import labels, text


async def test_weekday_follows_the_settings_across_a_restart(any_world):
    world = any_world
    page = await world.slash("settings", timezone="los angeles", order="dmy", method="doomsday")
    assert page.ephemeral
    await world.restart()
    today = text(await world.slash("weekday", date="today"))
    assert today.startswith("## Wednesday\n31 December 2025 is today.")
    assert "America/Los Angeles" in today
    result = await world.slash("weekday", date="03/04/2025")
    assert labels(result) == ["Show working"]
    assert "3 April 2025" in text(result)
    assert "Angeles" not in text(result)
    assert "Doomsday date" in text(await world.ann.click(result.response, label="Show working"))
    assert "Month code" in text(await world.bob.click(result.response, label="Show working"))
    await world.ann.click(page.response, label="Reset")
    assert len(labels(await world.slash("weekday", date="03/04/2025"))) == 2


async def test_today_is_the_players_zone_else_the_servers_else_utc(world):
    assert "in UTC" in text(await world.slash("weekday", date="tomorrow"))
    await world.slash("setup", by=world.mod, timezone="Honolulu")
    assert "31 December 2025 in Pacific/Honolulu" in text(await world.slash("weekday", date="tomorrow"))
    assert "in UTC" in text(await world.ann.user.slash("weekday", date="tomorrow"))
    await world.slash("settings", timezone="Asia/Tokyo")
    await world.slash("settings", method="zeller")
    assert "1 January 2026 in Asia/Tokyo" in text(await world.slash("weekday", date="tomorrow"))


async def test_a_change_made_by_another_process_arrives(world):
    await world.store.write(settings.change_preferences, world.ann.id, {"method": "odd11"})
    await world.tick()
    assert "Odd+11" in text(await world.slash("settings"))


async def test_zones_are_suggested_and_checked(world):
    choices = await world.ann.autocomplete(world.channel, "settings", "timezone", "new y")
    assert [choice["value"] for choice in choices] == ["America/New_York"]
    assert len(await world.ann.autocomplete(world.channel, "settings", "timezone", "a")) == 25
    assert "don't know that time zone" in text(
        await world.slash("settings", timezone="Mars", method="zeller")
    )
    assert await world.count("players") == 0
