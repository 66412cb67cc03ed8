"""The only place with SQL. Run its functions with `Store.read` or `Store.write`."""

from bot.store.admin.opening import open_store
from bot.store.engine.database import Store, StoreUnavailable

__all__ = ["Store", "StoreUnavailable", "open_store"]
