"""Settings held in memory, so that `/weekday` follows them without the database, even while it is down."""

import asyncio

from bot.store.engine.database import Store
from bot.store.people import settings
from bot.store.people.settings import BUCKETS, Preferences, ServerPreferences

_DEFAULTS = Preferences()
_SERVER_DEFAULTS = ServerPreferences()


class SettingsMirror:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._versions: dict[int, int] = {}
        self._players: list[dict[int, Preferences]] = [{} for _ in range(BUCKETS)]
        self._servers: list[dict[int, ServerPreferences]] = [{} for _ in range(BUCKETS)]
        self._refreshing = asyncio.Lock()

    def of_player(self, user_id: int) -> Preferences:
        return self._players[user_id % BUCKETS].get(user_id, _DEFAULTS)

    def of_server(self, guild_id: int | None) -> ServerPreferences:
        if guild_id is None:
            return _SERVER_DEFAULTS
        return self._servers[guild_id % BUCKETS].get(guild_id, _SERVER_DEFAULTS)

    def server_zone(self, guild_id: int | None) -> str | None:
        return self.of_server(guild_id).zone

    async def refresh(self) -> None:
        """Load what has changed, here or in another process."""
        async with self._refreshing:
            store = self._store if self._versions else self._store.patient()
            changes = await store.read(settings.changes_since, self._versions)
            for bucket in changes.versions:
                self._players[bucket].clear()
                self._servers[bucket].clear()
            # Many players choose alike, and can share one object.
            shared: dict[Preferences, Preferences] = {}
            for user_id, preferences in changes.players.items():
                self._players[user_id % BUCKETS][user_id] = shared.setdefault(preferences, preferences)
            for guild_id, chosen in changes.servers.items():
                self._servers[guild_id % BUCKETS][guild_id] = chosen
            self._versions |= changes.versions
