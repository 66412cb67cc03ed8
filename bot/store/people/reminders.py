"""Daily reminders: when each is due, and the claim that lets one process send it once."""

from enum import StrEnum
from typing import Any, NamedTuple

from sqlalchemy import Connection, case, func, select

from bot.store.engine.statements import insert_new
from bot.store.engine.together import alone
from bot.store.people import members, settings
from bot.store.people.members import Membership
from bot.store.play.games import IS_DAILY_RUN
from bot.store.schema import games, players, reminders, servers
from bot.store.schema.reminder_tables import UNSCHEDULED
from core.quiz.days import DAY_MS, day_at, local_time

MOST_IGNORED = 7
# After an outage, a reminder later than this is dropped.
_LATEST_MS = 60 * 60_000
# Zones are up to 26 hours apart, so today's run is among a player's last three.
_RUNS_SEEN = 3
# A stopped reminder is kept this long, so that starting it again keeps its server and sends no second DM.
_STOPPED_KEPT_MS = DAY_MS


class Ending(StrEnum):
    CLOSED = "closed"
    IGNORED = "ignored"
    STOPPED = "stopped"


class Reminder(NamedTuple):
    """`ignored` counts the DMs delivered since the player last opened a daily quiz.

    The DM is timed in the player's `zone`, and is about the quiz of `quiz_zone`, which is the home server's.
    With no home server that is None, unless `settle` finds that the player plays in a zone ahead.
    """

    user_id: int
    minute: int
    locale: str
    channel_id: int | None
    due_at: int | None
    sent_at: int | None
    ignored: int
    ended: str | None
    home_guild_id: int | None
    zone: str
    quiz_zone: str | None

    def tried_on(self, day: int) -> bool:
        return self.sent_at is not None and day_at(self.sent_at, self.zone) >= day

    def next_after(self, now: int) -> int:
        """When the next DM is due. No day gets a second, even if the time or the zone has changed."""
        day = day_at(now, self.zone)
        while self.tried_on(day) or local_time(day, self.minute, self.zone) <= now:
            day += 1
        return local_time(day, self.minute, self.zone)


class Claim(NamedTuple):
    """`is_retry` means that today's DM was tried before with no outcome recorded, so it may have arrived."""

    reminder: Reminder
    is_retry: bool


_HOME_ZONE = case((reminders.c.home_guild_id.is_not(None), func.coalesce(servers.c.zone, "UTC")))
_WITH_ZONES = (
    select(reminders, func.coalesce(players.c.zone, "UTC"), _HOME_ZONE)
    .outerjoin(players, players.c.user_id == reminders.c.user_id)
    .outerjoin(servers, servers.c.guild_id == reminders.c.home_guild_id)
)


def of_player(connection: Connection, user_id: int) -> Reminder | None:
    row = connection.execute(_WITH_ZONES.where(reminders.c.user_id == user_id)).first()
    return Reminder(*row) if row else None


def choose(
    connection: Connection,
    user_id: int,
    minute: int,
    locale: str,
    now: int,
    new_zone: str | None = None,
    home: Membership | None = None,
) -> None:
    """Start or retime a reminder. Without a `home`, it keeps the server that it had."""
    if new_zone:
        settings.change_preferences(connection, user_id, {"zone": new_zone})
    chosen = {"minute": minute, "locale": locale, "ignored": 0, "ended": None}
    if home:
        # A DM doesn't carry the player's name in that server, which its boards will need.
        alone(connection, members.record_member, user_id, home)
        chosen["home_guild_id"] = home.guild_id
    mine = reminders.update().filter_by(user_id=user_id)
    if insert_new(connection, reminders, {"user_id": user_id, **chosen}) is None:
        connection.execute(mine.values(chosen))
    if reminder := of_player(connection, user_id):
        connection.execute(mine.values(due_at=reminder.next_after(now)))


def stop(connection: Connection, user_id: int, now: int) -> None:
    stopped = {"ended": Ending.STOPPED.value, "due_at": now + _STOPPED_KEPT_MS}
    connection.execute(reminders.update().filter_by(user_id=user_id).values(stopped))


def due(connection: Connection, now: int) -> list[int]:
    query = select(reminders.c.user_id).where(reminders.c.due_at <= now).order_by(reminders.c.due_at)
    return list(connection.scalars(query))


def _update(connection: Connection, seen: Reminder, **changes: Any) -> bool:
    """Does nothing if the player or another process has rescheduled the reminder since it was read."""
    unchanged = reminders.update().filter_by(user_id=seen.user_id, due_at=seen.due_at)
    return bool(connection.execute(unchanged.values(changes)).rowcount)


def settle(connection: Connection, user_id: int, now: int) -> Reminder | None:
    """Returns the reminder if its DM should go now. If it is due but not needed, it is put off or ended."""
    reminder = of_player(connection, user_id)
    if reminder is None or reminder.due_at is None or reminder.due_at > now:
        return None
    if reminder.ended:
        connection.execute(reminders.delete().filter_by(user_id=user_id, due_at=reminder.due_at))
        return None
    today = day_at(now, reminder.zone)
    latest_runs = (
        select(games.c.day, games.c.started_at, games.c.finished_at, games.c.zone)
        .where(games.c.user_id == user_id, IS_DAILY_RUN)
        .order_by(games.c.day.desc())
    )
    runs = connection.execute(latest_runs.limit(_RUNS_SEEN)).all()
    if any((run.finished_at or run.started_at) >= (reminder.sent_at or 0) for run in runs):
        reminder = reminder._replace(ignored=0)
    finished = {run.day: run for run in runs if run.finished_at is not None}
    played_today = [run for run in finished.values() if day_at(run.started_at, reminder.zone) == today]
    has_played = bool(played_today)
    if reminder.quiz_zone:
        # Someone who has played today in another zone needs no reminder either, whichever quiz that was.
        elsewhere = any(run.zone != reminder.quiz_zone for run in played_today)
        has_played = elsewhere or day_at(now, reminder.quiz_zone) in finished
    elif not has_played and (early := finished.get(today)):
        # Today's quiz was played last night, in a zone ahead that may have a new one by now.
        has_played = day_at(now, early.zone) in finished
        reminder = reminder._replace(quiz_zone=early.zone)
    lateness = now - local_time(today, reminder.minute, reminder.zone)
    if has_played or reminder.due_at == UNSCHEDULED or not 0 <= lateness <= _LATEST_MS:
        _update(connection, reminder, due_at=reminder.next_after(now), ignored=reminder.ignored)
        return None
    if reminder.ignored >= MOST_IGNORED and not reminder.tried_on(today):
        end(connection, reminder, Ending.IGNORED)
        return None
    return reminder


def claim(connection: Connection, user_id: int, now: int, until: int) -> Claim | None:
    """Take the sole right to send today's DM. It falls due again at `until`, unless `put_off` is called."""
    if (reminder := settle(connection, user_id, now)) is None:
        return None
    is_retry = reminder.tried_on(day_at(now, reminder.zone))
    changes: dict[str, Any] = {"due_at": until, "ignored": reminder.ignored}
    if not is_retry:
        changes["sent_at"] = now
    return Claim(reminder._replace(**changes), is_retry) if _update(connection, reminder, **changes) else None


def put_off(connection: Connection, reminder: Reminder, now: int, was_delivered: bool = False) -> None:
    _update(connection, reminder, due_at=reminder.next_after(now), ignored=reminder.ignored + was_delivered)


def end(connection: Connection, reminder: Reminder, why: Ending) -> None:
    # No DM went today, so one may if the player starts it again.
    _update(connection, reminder, due_at=None, sent_at=None, ended=why.value)


def keep_channel(connection: Connection, user_id: int, channel_id: int | None) -> None:
    connection.execute(reminders.update().filter_by(user_id=user_id).values(channel_id=channel_id))
