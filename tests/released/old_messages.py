"""A release's messages, put back in their channels, and the use of their controls."""

import json
import re
from fnmatch import fnmatch

import simcord.interactions
from simcord.backend import serializers

from tests.play import right_label
from tests.screens import controls_in, text_in, walk
from tests.world import controls, is_card, text

_CHANNEL_MENU = 8


class OldMessages:
    def __init__(self, world, release):
        self.world = world
        self.recorded = json.loads(release.read("messages.json"))
        for name in self.recorded:
            self.put_back(name)

    def put_back(self, name):
        """The message as it was posted, whatever has been done to it since."""
        backend, recorded = self.world.env.backend, self.recorded[name]
        kept = {
            field: recorded[field] for field in ("content", "flags", "components", "interaction_metadata")
        }
        message = backend.prepare_message(self._channel(name).id, backend.bot_user.id, **kept)
        message.id, message.timestamp = recorded["id"], recorded["timestamp"]
        backend.commit_message(message, broadcast=False)
        return self.now(name)

    def _channel(self, name):
        return self.world.bobs_dm if self.recorded[name].get("in_dm") else self.world.channel

    def player(self, name):
        member = getattr(self.world, self.recorded[name]["by"])
        return member.user if self.recorded[name].get("in_dm") else member

    def text(self, name):
        """What it said when it was recorded."""
        recorded = self.recorded[name]
        return text_in(recorded["content"], list(walk(recorded["components"])))

    def now(self, name):
        seen = self._channel(name).history(viewer=self.player(name))
        return next(message for message in seen if message.id == self.recorded[name]["id"])

    def new_posts(self):
        """The daily posts that the channel has been sent since the upgrade."""
        old = {message["id"] for message in self.recorded.values()}
        public = self.world.channel.history(viewer=self.world.guild.owner)
        return [each for each in public if each.id not in old and "<daily:" in shown_by(each)]

    async def answer(self, name):
        """Press the right weekday. The reply takes the old message's place, as a card."""
        page = await self.press(name, right_label(self.text(name)))
        assert page.response.id == self.recorded[name]["id"]
        assert is_card(page)
        return page

    async def press(self, name, label):
        return await self.player(name).click(self.now(name), label=label)

    async def use(self, name, control):
        """In a menu, the second choice is taken, or the only one."""
        message, player = self.put_back(name), self.player(name)
        if "options" in control or control["type"] == _CHANNEL_MENU:
            choice = control["options"][:2][-1]["value"] if "options" in control else self.world.channel
            return await player.select(message, [choice], custom_id=control["custom_id"])
        return await player.click(message, custom_id=control["custom_id"])

    async def hand_in(self, name, *rows):
        """Submit the form that was open, with these texts in its first fields."""
        world, recorded = self.world, self.recorded[name]
        backend, texts = world.env.backend, iter(rows)
        fields = [
            {"type": 4, "custom_id": row["component"]["custom_id"], "value": next(texts, "")}
            for row in recorded["form"]["components"]
        ]
        record, payload = simcord.interactions.base_payload(
            backend,
            type=5,
            channel_id=world.channel.id,
            guild_id=world.guild.id,
            user_id=self.player(name).id,
            data={
                "custom_id": recorded["form"]["custom_id"],
                "components": [{"type": 18, "component": field} for field in fields],
            },
        )
        record.source_message_id = recorded["id"]
        message = serializers.message_payload(backend, backend.get_message(world.channel.id, recorded["id"]))
        backend.emit("INTERACTION_CREATE", payload | {"message": message})
        await world.env.settle()
        return self.now(name)


def shown_by(result):
    """A reply's text, its files, each control as <custom_id> and each menu's choice as [value].

    A reply with no controls ends in NOTICE. Tests match these and the data, as the wording is free to change.
    """
    if getattr(result, "modal", None):
        return f"FORM <{result.modal['custom_id']}>"
    page = result.followups[-1] if getattr(result, "followups", None) else getattr(result, "response", result)
    options = (option for control in controls(page) for option in control.get("options", ()))
    return "\n".join(
        [
            text(page),
            *(file.filename for file in page.attachments),
            " ".join(f"<{each['custom_id']}>" for each in controls(page) if "custom_id" in each) or "NOTICE",
            *(f"[{option['value']}]" for option in options if option.get("default")),
        ]
    )


def assert_shows(result, pattern):
    assert re.search(pattern, shown_by(result), re.DOTALL), shown_by(result)


async def assert_every_control_works(world, expected, last=()):
    """`expected` maps `custom_id` patterns to what `shown_by` must then match. The first that fits counts.

    The controls in `last` take away what others need, so they are used last, in that order.
    """
    old, faults, used = world.old, [], set()
    first_seen = {}
    for name, message in old.recorded.items():
        for control in controls_in(list(walk(message["components"]))):
            if not control.get("disabled"):
                first_seen.setdefault((control["custom_id"], message["by"]), (name, control))

    def turn(each):
        return [fnmatch(each[1]["custom_id"], pattern) for pattern in reversed(last)]

    [unknown] = await world.press_together(old.now("weekday"), (world.ann, "never-released"))
    for name, control in sorted(first_seen.values(), key=turn):
        pattern = next(pattern for pattern in expected if fnmatch(control["custom_id"], pattern))
        used.add(pattern)
        # This keeps each player within the limits of a minute.
        await world.wait(30)
        shown = shown_by(await old.use(name, control))
        if shown == shown_by(unknown) or not re.search(expected[pattern], shown, re.DOTALL):
            faults.append(f"{control['custom_id']} on {name!r} showed {shown!r}")
        after = old.now(name)
        if not is_card(after) and text(after) != old.text(name):
            faults.append(f"{control['custom_id']} edited its message, which is still plain")
    assert not faults, "\n".join(faults)
    assert used == set(expected)
