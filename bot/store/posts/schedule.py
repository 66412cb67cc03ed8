"""When a server's post is due."""

from sqlalchemy import Connection

from bot.store.posts.servers import Server, has_posted
from core.quiz.days import day_at, local_time

DEFAULT_MINUTE = 9 * 60
# When a change makes a post overdue, its ping waits this long, as more changes may be coming.
SETTING_UP_MS = 10 * 60_000


def zone_of(server: Server) -> str:
    return server.zone or "UTC"


def minute_of(server: Server) -> int:
    return DEFAULT_MINUTE if server.post_minute is None else server.post_minute


def post_time(server: Server, day: int) -> int:
    return local_time(day, minute_of(server), zone_of(server))


def post_day(server: Server, at: int) -> int:
    """The day whose post is current: today, or yesterday if DST pushed its post time past midnight."""
    today = day_at(at, zone_of(server))
    is_pushed = day_at(post_time(server, today - 1), zone_of(server)) == today
    return today - 1 if is_pushed and at < post_time(server, today) else today


def scheduled(before: Server, server: Server, now: int) -> Server:
    """Set the next post's time. One that has passed means tomorrow, unless today's post is still owed."""
    today = post_day(server, now)
    at = post_time(server, today)
    was_due = before.next_post_at is not None and post_day(before, before.next_post_at) <= today
    is_retry = before.paused and post_time(before, today) == at
    if at < now and not (was_due or before.paused):
        at = post_time(server, today + 1)
    elif at < now and server.role_id and not is_retry:
        at = now + SETTING_UP_MS
    return server._replace(post_minute=minute_of(server), next_post_at=at, paused=None)


def next_post(connection: Connection, server: Server, now: int) -> int:
    """When the next post will go out. Posted days are skipped, as a change of zone can repeat one."""
    earliest = max(now, server.next_post_at or 0)
    day = post_day(server, earliest)
    while has_posted(connection, server.guild_id, day):
        day += 1
    return max(earliest, post_time(server, day))
