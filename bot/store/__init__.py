"""The only place with SQL. Run its functions with `Store.read` or `Store.write`."""

from bot.store.database import Store, StoreUnavailable
from bot.store.opening import open_store

__all__ = ["Store", "StoreUnavailable", "open_store"]
