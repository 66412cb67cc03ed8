"""`weekday-bot forget`: delete a user's data for them, even while the bot runs."""

from bot.errors import HostError
from bot.store import StoreUnavailable, open_store
from bot.store.admin.survey import survey
from bot.store.people import privacy


async def forget(database_url: str, user_id: int) -> str:
    """Returns what to tell the host."""
    found = await survey(database_url)
    if found.is_new:
        raise HostError(f"The bot has not run on the database {found.place}. Check database_url.")
    async with open_store(database_url) as opened:
        store = opened.patient()
        try:
            if not await store.read(privacy.has_player, user_id):
                return f"Nothing is stored about user {user_id} in {found.place}."
            has_hashes = await store.write(privacy.delete_player, user_id)
            is_erased = await store.erase_leftovers()
        except StoreUnavailable as error:
            raise HostError(f"Can't use the database: {error}. Run this again.") from None
    report = [f"Deleted the data of user {user_id}. Backups still hold it."]
    if has_hashes:
        report.append("A scrambled copy of the ID stays for fair play, as /privacy explains.")
    if not is_erased:
        report.append(
            "SQLite's log is in use, so the running bot will erase the last traces when it is free."
        )
    return "\n".join(report)
