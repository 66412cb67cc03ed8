import re

import pytest

from bot.host.config import Config
from bot.kit.links import OpenCourse, PlayDaily
from bot.language import TRANSLATED
from tests.world import controls, text


async def test_help_says_what_the_bot_is_and_every_command_is_clickable(world):
    page = await world.slash("help")
    assert page.ephemeral
    assert text(page).startswith("**I name the weekday of any date")
    for command in world.bot.tree.get_commands():
        if command.name.islower() and command.name != "help":
            assert re.search(rf"</{command.name}( \w+)?:{world.bot.command_ids[command.name]}>", text(page))
    assert "`" not in text(page)


@pytest.mark.parametrize("locale", TRANSLATED)
async def test_the_examples_work_in_each_language(world, locale):
    world.speaks(world.ann, locale)
    page = text(await world.slash("help"))
    examples = re.findall(r"^</(weekday|calendar):\d+>(?: \(`.+?`\))? (.+)", page, re.MULTILINE)
    examples += [("weekday", example) for example in re.findall("^- (.+)", page, re.MULTILINE)]
    assert len(examples) == 10
    for command, example in examples:
        result = await world.slash(command, **{"date" if command == "weekday" else "when": example})
        assert not result.response.ephemeral, f"{example}: {text(result)}"


async def test_it_has_buttons_to_start_with_and_the_hosts_links(world):
    page = await world.slash("help")
    starts = [(control["custom_id"], control["style"]) for control in controls(page)]
    assert starts == [(OpenCourse().custom_id, 1), (PlayDaily().custom_id, 2)]
    world.bot.config = Config.model_construct(
        privacy_policy_url="https://example.org/privacy", support_url="https://example.org/help"
    )
    links = {control["label"]: control["url"] for control in controls(await world.slash("help"))[2:]}
    assert links == {"Privacy policy": "https://example.org/privacy", "Support": "https://example.org/help"}
