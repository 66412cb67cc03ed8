import pytest

from bot.language import LOCALES
from bot.store.engine.statements import insert_new
from bot.store.people import settings
from bot.store.people.settings import Preferences
from bot.store.schema import servers
from tests.world import controls, labels, text


def selected(page):
    menus = (control for control in controls(page) if "options" in control)
    return [option["value"] for menu in menus for option in menu["options"] if option.get("default")]


async def type_zone(world, page, city):
    form = await world.ann.click(page.response, label="Time zone")
    return await world.ann.submit_modal(form, {"zone": city})


async def set_server_language(world, locale):
    def change(connection):
        insert_new(connection, servers, {"guild_id": world.guild.id})
        connection.execute(servers.update().values(language=locale))
        settings.announce(connection, world.guild.id)

    await world.store.write(change)
    await world.bot.settings.refresh()


async def test_weekday_follows_the_settings_across_a_restart(any_world):
    world = any_world
    page = await world.slash("settings", timezone="los angeles", order="dmy", method="doomsday")
    assert page.ephemeral
    await world.restart()
    today = text(await world.slash("weekday", date="today"))
    assert today.startswith("## Wednesday\nDecember 31, 2025")
    assert "America/Los Angeles" in today
    result = await world.slash("weekday", date="03/04/2025")
    assert labels(result) == ["Show working"]
    assert "April 3, 2025" in text(result)
    assert "Angeles" not in text(result)
    assert "Doomsday date" in text(await world.ann.click(result.response, label="Show working"))
    assert "Month code" in text(await world.bob.click(result.response, label="Show working"))
    await world.ann.click(page.response, label="Reset")
    assert len(labels(await world.slash("weekday", date="03/04/2025"))) == 2


async def test_today_is_the_players_zone_else_the_servers_else_utc(world):
    assert "in UTC" in text(await world.slash("weekday", date="tomorrow"))
    await world.slash("setup", by=world.mod, timezone="Honolulu")
    answer = text(await world.slash("weekday", date="tomorrow"))
    assert answer.startswith("## Thursday")
    assert "in Pacific/Honolulu" in answer
    assert "in UTC" in text(await world.ann.user.slash("weekday", date="tomorrow"))
    await world.slash("settings", timezone="Asia/Tokyo")
    await world.slash("settings", method="zeller")
    answer = text(await world.slash("weekday", date="tomorrow"))
    assert answer.startswith("## Friday")
    assert "in Asia/Tokyo" in answer


async def test_a_change_made_by_another_process_arrives(world):
    await world.store.write(settings.change_preferences, world.ann.id, {"method": "odd11"})
    await world.tick()
    assert "odd11" in selected(await world.slash("settings"))


async def test_zones_are_suggested_and_checked(world):
    choices = await world.ann.autocomplete(world.channel, "settings", "timezone", "new y")
    assert [choice["value"] for choice in choices] == ["America/New_York"]
    assert len(await world.ann.autocomplete(world.channel, "settings", "timezone", "a")) == 25
    assert "don't know that time zone" in text(
        await world.slash("settings", timezone="Mars", method="zeller")
    )
    assert await world.count("players") == 0


async def test_every_setting_changes_by_its_control_on_the_same_panel(any_world):
    world = any_world
    first = page = await world.slash("settings")
    assert selected(page) == ["auto", "auto", "table"]
    assert labels(page) == ["Time zone", "Reminder", "Division"]
    page = await type_zone(world, page, "tokyo")
    assert "**Asia/Tokyo**\n-# 09:00 there now" in text(page)
    for field, value in (("date_order", "dmy"), ("method", "zeller"), ("language", "en-GB")):
        page = await world.ann.select(page.response, [value], custom_id=f"setting:{field}")
    assert page.response.id == first.response.id
    await world.restart()
    assert selected(await world.slash("settings")) == ["en-GB", "dmy", "zeller"]
    assert world.bot.settings.of_player(world.ann.id) == ("Asia/Tokyo", "dmy", "zeller", "en-GB")
    page = await world.ann.select(page.response, ["auto"], custom_id="setting:language")
    assert world.bot.settings.of_player(world.ann.id).language is None
    page = await world.ann.click(page.response, label="Reset")
    assert world.bot.settings.of_player(world.ann.id) == Preferences()
    assert "Reset" not in labels(page)


async def test_an_unknown_zone_in_the_form_is_refused_and_the_panel_stays(world):
    page = await world.slash("settings")
    refusal = await type_zone(world, page, "@everyone")
    assert refusal.ephemeral
    assert "time zone" in text(refusal)
    assert "@" not in text(refusal)
    assert "**UTC**" in text(page)
    assert await world.count("players") == 0


async def test_every_locale_is_suggested_by_its_own_name(world):
    async def suggested(typed):
        choices = await world.ann.autocomplete(world.channel, "settings", "language", typed)
        return [choice["value"] for choice in choices]

    assert len(await suggested("")) == 25
    assert (await suggested(""))[0] == "auto"
    for code, name in LOCALES.items():
        assert (await suggested(name))[0] == code
    assert await suggested("klingon") == []


@pytest.mark.parametrize(
    ("typed", "code"), [("hi", "hi"), ("it", "it"), ("German", "de"), ("suomi", "fi"), ("auto", None)]
)
async def test_a_language_may_be_typed(world, typed, code):
    await world.slash("settings", language="en-GB")
    assert selected(await world.slash("settings", language=typed))[0] == (code or "auto")
    assert world.bot.settings.of_player(world.ann.id).language == code


async def test_an_unknown_language_changes_nothing(world):
    assert "don't know that language" in text(await world.slash("settings", language="xx", method="zeller"))
    assert await world.count("players") == 0


SHOWN = {
    "de": ("Mittwoch", "31. Januar 1883"),
    "fr": ("Mercredi", "31 janvier 1883"),
    "fi": ("Keskiviikko", "31. tammikuuta 1883"),
}


@pytest.mark.parametrize(
    ("own", "servers_own", "private", "public"),
    [(None, None, "de", "de"), ("fr", None, "fr", "fr"), (None, "fi", "de", "fi"), ("fr", "fi", "fr", "fi")],
)
async def test_private_replies_are_the_players_and_public_ones_the_servers(
    world, own, servers_own, private, public
):
    world.speaks(world.ann, "de")
    if own:
        await world.slash("settings", language=own)
    await set_server_language(world, servers_own)
    for is_private, locale in ((True, private), (False, public)):
        weekday, date = SHOWN[locale]
        answer = text(await world.slash("weekday", date="1883-01-31", private=is_private))
        assert weekday in answer
        assert date in answer
        month = await world.slash("calendar", when="1883-01", private=is_private)
        assert f"{weekday}: 3, 10," in month.response.attachments[0].description
    # A press on the public calendar opens a private one.
    copy = await world.ann.click(month.response, custom_id="calendar:1883:2:")
    assert f"{SHOWN[private][0]}: 7, 14," in copy.response.attachments[0].description
    assert SHOWN[private][1] in text(await world.ann.user.slash("weekday", date="1883-01-31"))


async def test_the_question_about_a_zone_keeps_every_other_option(world):
    asked = await world.slash("settings", timezone="USA", order="dmy", method="zeller", language="en-GB")
    assert await world.count("players") == 0
    await world.restart()
    assert "Saved" in text(await world.ann.select(asked.response, ["America/Chicago"]))
    assert world.bot.settings.of_player(world.ann.id) == ("America/Chicago", "dmy", "zeller", "en-GB")


@pytest.mark.parametrize("options", [{"timezone": "Mars"}, {"timezone": "USA", "language": "xx"}])
async def test_a_refused_option_says_that_the_others_were_not_saved(world, options):
    assert "Nothing was changed" in text(await world.slash("settings", method="zeller", **options))
