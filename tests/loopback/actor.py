"""A person using the bot. Like Discord's client, it can only use what the bot has synced or shown."""

from tests.loopback import limits
from tests.loopback.commands import MESSAGE_COMMAND
from tests.loopback.interactions import AUTOCOMPLETE, COMMAND, COMPONENT, MODAL_SUBMIT
from tests.loopback.messages import Message
from tests.loopback.world import APPLICATION_ID, OWNER, Channel, Role

IN_GUILD, IN_BOT_DM = 0, 1
GUILD_INSTALL, USER_INSTALL = "0", "1"


class Actor:
    """Each action gives the bot's Reply, or raises NoReply when Discord's three seconds are up."""

    def __init__(self, commands, interactions, user, channel, locale, permissions):
        self.user = user
        self.id = user.id
        self.channel = channel
        self.locale = locale
        self.permissions = permissions
        self._commands = commands
        self._interactions = interactions

    async def slash(self, command, /, **options):
        """`slash("daily setup", hour=9, channel=…)`; a value may be a Channel, a Role or an Actor."""
        return await self._send(COMMAND, self._command_data(command, options))

    async def autocomplete(self, command, /, **options):
        """The last option given is the one being typed."""
        return await self._send(AUTOCOMPLETE, self._command_data(command, options, focused=[*options][-1]))

    async def message_command(self, name, text):
        """Use the Apps menu on someone else's message that says `text`."""
        target = Message(self.channel, author=OWNER)
        target.plain_content = text
        data = _naming(self._commands.find(name, MESSAGE_COMMAND))
        data["target_id"] = str(target.id)
        data["resolved"] = {"messages": {str(target.id): target.payload()}}
        return await self._send(COMMAND, data)

    async def press(self, message, button):
        """Press the button with this label or custom ID."""
        buttons = [each for each in message.controls if each["type"] == limits.BUTTON]
        return await self._use(message, _pick(buttons, button))

    async def select(self, message, *values, menu=None):
        """Choose options by label or value; `menu` is a placeholder or custom ID, if there are several."""
        menus = [each for each in message.controls if each["type"] != limits.BUTTON]
        chosen = _pick(menus, menu)
        if chosen["type"] == limits.STRING_SELECT:
            values = [_pick(chosen["options"], value)["value"] for value in values]
            return await self._use(message, chosen, values=values)
        resolved = {}
        values = [self._resolve(value, resolved) for value in values]
        return await self._use(message, chosen, values=values, resolved=resolved)

    async def submit(self, reply, *texts):
        """Fill in the modal that `reply` opened, one text for each input in order."""
        inputs = [
            each for each in limits.walk(reply.modal["components"]) if each["type"] == limits.TEXT_INPUT
        ]
        typed = {each["custom_id"]: text for each, text in zip(inputs, texts, strict=True)}
        rows = [_filled_in(row, typed) for row in reply.modal["components"]]
        return await self._send(
            MODAL_SUBMIT, {"custom_id": reply.modal["custom_id"], "components": rows}, reply.source
        )

    async def _use(self, message, control, **chosen):
        if control.get("disabled"):
            raise LookupError(f"{control} is disabled")
        data = {"id": control["id"], "custom_id": control["custom_id"], "component_type": control["type"]}
        return await self._send(COMPONENT, data | chosen, message)

    def _command_data(self, command, values, focused=None):
        name, *subcommands = command.split()
        definition = self._commands.find(name)
        data = innermost = _naming(definition)
        for subcommand in subcommands:
            definition = _pick(definition.get("options", ()), subcommand)
            innermost["options"] = [{"name": subcommand, "type": definition["type"]}]
            innermost = innermost["options"][0]

        declared = {option["name"]: option for option in definition.get("options", ())}
        required = set() if focused else {name for name, each in declared.items() if each.get("required")}
        if not required <= values.keys() <= declared.keys():
            raise LookupError(f"/{command} takes {list(declared)} and needs {sorted(required)}")
        innermost["options"], resolved = [], {}
        for name, value in values.items():
            if choices := declared[name].get("choices"):
                value = _pick(choices, value)["value"]
            option = {"name": name, "type": declared[name]["type"], "value": self._resolve(value, resolved)}
            innermost["options"].append(option | {"focused": True} if name == focused else option)
        return data | {"resolved": resolved} if resolved else data

    def _resolve(self, value, resolved):
        """Replace a channel, role or person by its ID, and describe it in `resolved`."""
        if isinstance(value, Channel):
            described = {"channels": value.payload() | {"permissions": str(self.permissions)}}
        elif isinstance(value, Role):
            described = {"roles": value.payload()}
        elif isinstance(value, Actor):
            member = value._member_payload()
            described = {"users": member.pop("user")} | ({"members": member} if self.channel.guild else {})
        else:
            return value
        for kind, payload in described.items():
            resolved.setdefault(kind, {})[str(value.id)] = payload
        return str(value.id)

    def _member_payload(self):
        return self.user.member_payload() | {"permissions": str(self.permissions)}

    async def _send(self, kind, data, source=None):
        channel = source.channel if source else self.channel
        interaction = {
            "type": kind,
            "version": 1,
            "application_id": APPLICATION_ID,
            "data": data,
            "channel_id": str(channel.id),
            "channel": channel.payload(),
            "locale": self.locale,
            "app_permissions": str(channel.bot_permissions),
            "attachment_size_limit": limits.MAX_FILE_BYTES,
            "entitlements": [],
        }
        if guild := channel.guild:
            # Where the bot is not a member, only someone who installed it themselves can call it.
            owners = {GUILD_INSTALL: str(guild.id)} if guild.has_bot else {USER_INSTALL: str(self.id)}
            interaction |= {
                "context": IN_GUILD,
                "guild_id": str(guild.id),
                "guild": {"id": str(guild.id), "locale": "en-US", "features": []},
                "guild_locale": "en-US",
                "member": self._member_payload(),
            }
        else:
            owners = {GUILD_INSTALL: "0"}
            interaction |= {"context": IN_BOT_DM, "user": self.user.payload()}
        interaction["authorizing_integration_owners"] = owners
        if source:
            interaction["message"] = source.payload()
        return await self._interactions.send(interaction, channel, source)


def _naming(command):
    return {"id": command["id"], "name": command["name"], "type": command["type"]}


def _pick(entries, wanted):
    """The first entry that goes by `wanted` under any of its names; None takes the first of all."""
    keys = ("label", "name", "placeholder", "custom_id", "value")
    for entry in entries:
        if wanted is None or wanted in map(entry.get, keys):
            return entry
    raise LookupError(f"No {wanted!r} among {entries}")


def _filled_in(component, typed):
    filled = {"type": component["type"]}
    if "components" in component:
        filled["components"] = [_filled_in(child, typed) for child in component["components"]]
    elif "component" in component:
        filled["component"] = _filled_in(component["component"], typed)
    elif component["type"] == limits.TEXT_INPUT:
        filled |= {"custom_id": component["custom_id"], "value": typed[component["custom_id"]]}
    return filled
