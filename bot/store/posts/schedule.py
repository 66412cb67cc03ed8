"""When a server's post is due."""

from bot.store.posts.servers import Server
from core.quiz.days import day_at, local_time

DEFAULT_MINUTE = 9 * 60


def zone_of(server: Server) -> str:
    return server.zone or "UTC"


def minute_of(server: Server) -> int:
    return DEFAULT_MINUTE if server.post_minute is None else server.post_minute


def post_time(server: Server, day: int) -> int:
    return local_time(day, minute_of(server), zone_of(server))


def post_day(server: Server, at: int) -> int:
    """The day whose post is meant at a moment: that day's, unless DST pushed the one before past midnight."""
    today = day_at(at, zone_of(server))
    is_pushed = day_at(post_time(server, today - 1), zone_of(server)) == today
    return today - 1 if is_pushed and at < post_time(server, today) else today


def scheduled(before: Server, server: Server, now: int) -> Server:
    """The server with its post on. A time already past means tomorrow, unless today's post is still owed."""
    today = post_day(server, now)
    at = post_time(server, today)
    owed = server.paused or (
        before.next_post_at is not None and post_day(before, before.next_post_at) <= today
    )
    if at < now and not owed:
        at = post_time(server, today + 1)
    return server._replace(post_minute=minute_of(server), next_post_at=at, paused=None)
