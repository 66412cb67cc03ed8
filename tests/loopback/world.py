"""Users, guilds, channels and roles, and the JSON that Discord describes them with."""

import itertools
import time
import zlib
from dataclasses import dataclass, field

DISCORD_EPOCH_MS = 1_420_070_400_000
LONG_AGO = "2020-01-01T00:00:00+00:00"

VIEW_CHANNEL = 1 << 10
SEND_MESSAGES = 1 << 11
EMBED_LINKS = 1 << 14
ATTACH_FILES = 1 << 15
READ_HISTORY = 1 << 16
USE_COMMANDS = 1 << 31
USE_EXTERNAL_APPS = 1 << 50
BOT_PERMISSIONS = VIEW_CHANNEL | SEND_MESSAGES | READ_HISTORY | EMBED_LINKS | ATTACH_FILES
MEMBER_PERMISSIONS = VIEW_CHANNEL | SEND_MESSAGES | READ_HISTORY | USE_COMMANDS | USE_EXTERNAL_APPS
ADMIN_PERMISSIONS = (1 << 51) - 1

TEXT, DM, VOICE, CATEGORY = 0, 1, 2, 4
_CHANNELS = {
    TEXT: ("general", "rules", "quiz", "introductions", "off-topic", "pictures", "help", "bots"),
    VOICE: ("Lounge", "Games"),
    CATEGORY: ("Text channels", "Voice channels"),
}
_ROLES = ("Moderators", "Regulars", "Quizzers", "Newcomers")

_increments = itertools.count()


def snowflake():
    """A new ID that carries the present time."""
    return (int(time.time() * 1000) - DISCORD_EPOCH_MS) << 22 | next(_increments) % (1 << 22)


@dataclass(frozen=True)
class User:
    id: int
    name: str
    bot: bool = False

    @classmethod
    def named(cls, name, *, bot=False):
        """The same name always gives the same ID, so a test can come back as the same person."""
        return cls(
            (1 << 58) + (zlib.crc32(name.encode()) << 22) + zlib.adler32(name.encode()) % 4096, name, bot
        )

    def payload(self):
        return {
            "id": str(self.id),
            "username": self.name,
            "global_name": self.name,
            "discriminator": "0",
            "avatar": None,
            "public_flags": 0,
            "bot": self.bot,
        }

    def member_payload(self, roles=()):
        return {
            "user": self.payload(),
            "roles": [str(role.id) for role in roles],
            "nick": None,
            "joined_at": LONG_AGO,
            "deaf": False,
            "mute": False,
            "flags": 0,
        }


BOT = User.named("Weekday", bot=True)
OWNER = User.named("owner")
APPLICATION_ID = str(BOT.id)


@dataclass(frozen=True)
class Role:
    id: int
    name: str
    position: int
    permissions: int = 0

    def payload(self):
        return {
            "id": str(self.id),
            "name": self.name,
            "position": self.position,
            "permissions": str(self.permissions),
            "color": 0,
            "colors": {"primary_color": 0, "secondary_color": None, "tertiary_color": None},
            "hoist": False,
            "managed": self.name == BOT.name,
            "mentionable": self.name in _ROLES,
            "flags": 0,
        }


@dataclass(eq=False)
class Channel:
    id: int
    name: str
    type: int
    guild: "Guild | None" = field(default=None, repr=False)
    read_only: bool = False
    # What the bot posted here by itself; its answers to interactions are in each Reply.
    messages: list = field(default_factory=list, repr=False)

    @property
    def bot_permissions(self):
        permissions = MEMBER_PERMISSIONS | BOT_PERMISSIONS
        return permissions & ~SEND_MESSAGES if self.read_only else permissions

    def payload(self):
        if self.guild is None:
            return {"id": str(self.id), "type": DM, "recipients": [User.named(self.name).payload()]}
        no_posting = {"id": str(self.guild.id), "type": 0, "allow": "0", "deny": str(SEND_MESSAGES)}
        payload = {
            "id": str(self.id),
            "guild_id": str(self.guild.id),
            "type": self.type,
            "name": self.name,
            "position": self.id - self.guild.id,
            "parent_id": None,
            "permission_overwrites": [no_posting] if self.read_only else [],
        }
        if self.type == TEXT:
            payload |= {"topic": f"All about {self.name}", "nsfw": False, "rate_limit_per_user": 0}
        if self.type == VOICE:
            payload |= {"bitrate": 64_000, "user_limit": 0, "rtc_region": None}
        return payload


class Guild:
    """A small community's server. The bot may post in every text channel but #rules."""

    def __init__(self, number):
        # Consecutive guilds fall on consecutive shards; channels and roles use the ID's low bits.
        self.id = (1 << 57) + (number << 22)
        self.name = f"Server {number}"
        self.has_bot = True
        self.available = True
        ids = itertools.count(self.id + 1)
        self.channels = [
            Channel(next(ids), name, kind, self, read_only=name == "rules")
            for kind, names in _CHANNELS.items()
            for name in names
        ]
        self.roles = [
            Role(self.id, "@everyone", 0, MEMBER_PERMISSIONS),
            Role(next(ids), BOT.name, 1, BOT_PERMISSIONS),
            *(Role(next(ids), name, position) for position, name in enumerate(_ROLES, start=2)),
        ]

    def __repr__(self):
        return f"<Guild {self.name}>"

    def channel(self, name="general"):
        return {channel.name: channel for channel in self.channels}[name]

    def role(self, name):
        return {role.name: role for role in self.roles}[name]

    def shard(self, shard_count):
        return (self.id >> 22) % shard_count

    def payload(self):
        return {
            "id": str(self.id),
            "name": self.name,
            "owner_id": str(OWNER.id),
            "icon": None,
            "preferred_locale": "en-US",
            "features": [],
            "verification_level": 1,
            "default_message_notifications": 1,
            "system_channel_id": str(self.channels[0].id),
            "joined_at": LONG_AGO,
            "member_count": 120,
            "large": False,
            "roles": [role.payload() for role in self.roles],
            "channels": [channel.payload() for channel in self.channels],
            "members": [BOT.member_payload([self.role(BOT.name)])],
            "emojis": [],
            "stickers": [],
            "threads": [],
        }
