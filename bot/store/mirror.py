"""Settings held in memory, so that `/weekday` follows them without the database, even while it is down."""

import asyncio

from bot.store import settings
from bot.store.database import Store
from bot.store.settings import BUCKETS, Preferences

_DEFAULTS = Preferences()


class SettingsMirror:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._versions: dict[int, int] = {}
        self._players: list[dict[int, Preferences]] = [{} for _ in range(BUCKETS)]
        self._server_zones: list[dict[int, str]] = [{} for _ in range(BUCKETS)]
        self._refreshing = asyncio.Lock()

    def of_player(self, user_id: int) -> Preferences:
        return self._players[user_id % BUCKETS].get(user_id, _DEFAULTS)

    def server_zone(self, guild_id: int | None) -> str | None:
        return None if guild_id is None else self._server_zones[guild_id % BUCKETS].get(guild_id)

    async def refresh(self) -> None:
        """Load what has changed, here or in another process."""
        async with self._refreshing:
            store = self._store if self._versions else self._store.patient()
            changes = await store.read(settings.changes_since, self._versions)
            for bucket in changes.versions:
                self._players[bucket].clear()
                self._server_zones[bucket].clear()
            # Many players choose alike, and can share one object.
            shared: dict[Preferences, Preferences] = {}
            for user_id, preferences in changes.players.items():
                self._players[user_id % BUCKETS][user_id] = shared.setdefault(preferences, preferences)
            for guild_id, zone in changes.server_zones.items():
                self._server_zones[guild_id % BUCKETS][guild_id] = zone
            self._versions |= changes.versions
