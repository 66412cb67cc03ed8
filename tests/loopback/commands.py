"""The application's global commands."""

from aiohttp import web

from tests.loopback.limits import check_length
from tests.loopback.wire import ApiError, json_response
from tests.loopback.world import APPLICATION_ID, snowflake

SLASH_COMMAND, MESSAGE_COMMAND = 1, 3
_LOCALIZATIONS = ("name_localizations", "description_localizations")


class Commands:
    def __init__(self, application):
        self._application = application
        self.syncs = []  # the body of each PUT
        self.registered = {}  # by (type, name)

    def find(self, name, kind=SLASH_COMMAND):
        if (kind, name) not in self.registered:
            raise LookupError(f"No command {name!r} is synced, only {list(self.registered)}")
        return self.registered[kind, name]

    def routes(self):
        return [
            web.get("/applications/{application}/commands", self._list),
            web.put("/applications/{application}/commands", self._replace),
        ]

    async def _list(self, request):
        commands = list(self.registered.values())
        if request.query.get("with_localizations", "").lower() not in ("true", "1"):
            commands = [_without_localizations(command) for command in commands]
        return json_response(commands)

    async def _replace(self, request):
        sent = await request.json()
        commands = [self._as_stored(command) for command in sent]
        wanted = {str(install) for command in commands for install in command["integration_types"]}
        if wanted - self._application["integration_types_config"].keys():
            raise ApiError(50035, status=400)
        self.syncs.append(sent)
        self.registered = {(command["type"], command["name"]): command for command in commands}
        return json_response(commands)

    def _as_stored(self, command):
        """Discord fills in a command's defaults and leaves out its options', so GET differs from PUT."""
        kind = command.get("type", SLASH_COMMAND)
        earlier = self.registered.get((kind, command["name"]))
        permissions = command.get("default_member_permissions")
        return {
            "description": "",
            "contexts": None,
            "integration_types": [0],
            **dict.fromkeys(_LOCALIZATIONS),
            **_without_defaults(command, needs_description=kind == SLASH_COMMAND),
            "id": earlier["id"] if earlier else str(snowflake()),
            "application_id": APPLICATION_ID,
            "version": str(snowflake()),
            "type": kind,
            "default_member_permissions": None if permissions is None else str(permissions),
            "dm_permission": command.get("dm_permission") is not False,
            "nsfw": bool(command.get("nsfw")),
        }


def _without_defaults(entry, *, needs_description=True):
    check_length("name", entry["name"], 32, least=1)
    check_length("description", entry.get("description", ""), 100, least=int(needs_description))
    check_length("options", entry.get("options", ()), 25)
    check_length("choices", entry.get("choices", ()), 25)
    kept = {key: value for key, value in entry.items() if value is not False and value not in (None, [], {})}
    if "options" in kept:
        kept["options"] = [_without_defaults(option) for option in kept["options"]]
    return kept


def _without_localizations(entry):
    kept = {key: value for key, value in entry.items() if key not in _LOCALIZATIONS}
    for key in kept.keys() & {"options", "choices"}:
        kept[key] = [_without_localizations(nested) for nested in kept[key]]
    return kept
