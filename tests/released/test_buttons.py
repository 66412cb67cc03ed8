"""Every button and menu that 5507748 posted still does its job."""

import json
import re
from fnmatch import fnmatch

from tests.screens import controls_in, walk
from tests.world import is_card, labels, text

# What the reply must show, by `custom_id`. In a menu, the second choice is taken.
SHOWN = {
    "answer:18:*": "1 of 1 right|You said",
    "answer:19:*": "12 March 2079",
    "answer:20:*": "1 January 1900",
    "answer:21:*": "Time's up",
    "board-page:all:2": "Player8",
    "board:sprint": r"Ann · \*\*1\*\*",
    "board:today": r"Ann · \*\*4\*\*",
    "calendar-month:1500:": "February 1500",
    "calendar:1499:0:": "1499.*365 days",
    "calendar:1500:0:gregorian": "1500.*365 days",
    "calendar:1501:0:": "1501.*365 days",
    "calendar:1900:3:": "March 1900",
    "course": "Zeller",
    "daily:*": "4/5|1 January 1900|12 April 1917",
    "delete:ask": "Delete all your data",
    "delete:cancel": "Export",
    "delete:confirm": "Deleted",
    "export": r"weekday-bot\.json",
    "lesson:table:*": "Table",
    "method:g687417": "(?s)Wednesday.*Day q",
    "next:17": "0 of 1 right",
    "pick-board": r"(?s)This week.*Ann · \*\*9\*\*",
    "pick-working": "(?s)Thursday.*9 November 1989",
    "practice::weak": "Weak spots",
    "practice:table:year": "Table",
    "race:2:1:*": "round is over",
    "reset-settings": "Europe/London",
    "review:14:-1": "(?s)Monday.*3 October 1729",
    "review:15:-1": "(?s)Friday.*18 November 1988",
    "review:16:0": "(?s)Wednesday.*25 November 2026.*You said Thursday",
    "review:16:[1-4]": r"## \w+day",
    "setup:no-ping": "(?s)^(?!.*<@&).*Europe/London",
    "setup:off": "Turn on",
    "setup:on": "Turn off",
    "share:16": "(?s)🟥🟩🟩🟩🟩.*Ann",
    "sheet-rules": "25 dates",
    "sheet:0": "hand-in:",
    "sheet:22": "closed after",
    "sprint": "0 dates",
    "stop-race:1": "already over",
    "stop-race:2": r"(?s)Race stopped.*Bob · \*\*5 points|already over",
    "working:g687417:": "(?s)Wednesday.*31 January 1883",
    "working:g742432:": "(?s)Friday.*16 September 2033",
}


def all_of(result):
    if result.modal:
        return json.dumps(result.modal)
    page = result.followups[-1] if result.followups else result.response
    return "\n".join([text(page), *labels(page), *(file.filename for file in page.attachments)])


async def use(world, name, control):
    message, player = world.old.put_back(name), world.old.player(name)
    if "options" in control:
        return await player.select(message, [control["options"][1]["value"]], custom_id=control["custom_id"])
    return await player.click(message, custom_id=control["custom_id"])


async def test_every_old_control(upgraded):
    world, faults, used = upgraded, [], set()
    controls = [
        (name, control)
        for name, message in world.old.recorded.items()
        for control in controls_in(list(walk(message["components"])))
        if not control.get("disabled")
    ]
    # These take away what others need.
    controls.sort(key=lambda each: each[1]["custom_id"] in ("delete:confirm", "reset-settings"))
    for name, control in controls:
        [pattern] = [pattern for pattern in SHOWN if fnmatch(control["custom_id"], pattern)]
        used.add(pattern)
        await world.wait(30)
        shown = all_of(await use(world, name, control))
        if not re.search(SHOWN[pattern], shown):
            faults.append(f"{control['custom_id']} showed {shown!r}")
        after = world.old.now(name)
        if not is_card(after) and text(after) != world.old.recorded[name]["content"]:
            faults.append(f"{control['custom_id']} edited its message, which is still plain")
    assert not faults, "\n".join(faults)
    assert used == set(SHOWN)
