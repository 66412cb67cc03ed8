"""Challenges: a shared game whose dates anyone may try once, and the card that shows the standings."""

from random import Random
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, and_, case, or_, select

from bot.store.engine.together import Batch
from bot.store.people.members import Membership, record_member
from bot.store.play import games as game_store
from bot.store.play.boards import Line, Rank, Standing
from bot.store.schema import games, members
from bot.store.schema.server_tables import challenges
from core.calendars import Date
from core.quiz import Game, Mode
from core.quiz.days import DAY_MS
from core.quiz.modes import Deal

OPEN_MS = 7 * DAY_MS
# A shared sprint is given this many dates, which is more than anyone can answer in its time.
_ENDLESS_DATES = 120
# A press made in time may still be on its way when a game closes.
_LAST_PRESS_MS = 3000


class Challenge(NamedTuple):
    id: int
    guild_id: int
    channel_id: int
    message_id: int | None
    mode: Mode
    dates: tuple[Date, ...]
    closes_at: int
    unshown: int
    shown: str | None


class Standings(NamedTuple):
    """`lines` are the tries that are over, best first. `may_change` is true while a try is under way."""

    lines: list[Line]
    may_change: bool


def _challenge_from(row: Row[Any]) -> Challenge:
    place = (row.guild_id, row.channel_id, row.message_id)
    dates = game_store.unpack_dates(row.dates)
    return Challenge(row.game_id, *place, Mode(row.mode), dates, row.closes_at, row.unshown, row.shown)


def _tries(challenge_id: int) -> Any:
    """The shared game is the first try."""
    return or_(games.c.id == challenge_id, games.c.challenge_id == challenge_id)


def load(connection: Connection, challenge_id: int) -> Challenge | None:
    row = connection.execute(select(challenges).filter_by(game_id=challenge_id)).first()
    return _challenge_from(row) if row else None


async def create(
    batch: Batch, game: Game, server: Membership, channel_id: int, at: int, rng: Random
) -> tuple[Challenge, Standings]:
    connection = batch.connection
    await record_member(batch, game.user_id, server)
    dates = [*(answer.date for answer in game_store.answers_of(connection, game.id)), *game.pending]
    if game.rules.deal is Deal.ENDLESS:
        dates += [game.span.draw(rng) for _ in range(_ENDLESS_DATES - len(dates))]
    card = {"guild_id": server.guild_id, "channel_id": channel_id, "unshown": 0, "next_edit_at": at}
    play = {"mode": game.mode.value, "dates": game_store.pack_dates(dates), "closes_at": at + OPEN_MS}
    # An earlier share of this game may have left a row, if Discord refused its card.
    connection.execute(challenges.delete().filter_by(game_id=game.id))
    insert = challenges.insert().values(game_id=game.id, **card, **play)
    challenge = _challenge_from(connection.execute(insert.returning(challenges)).one())
    return challenge, standings(connection, challenge, at)


def set_card(connection: Connection, challenge_id: int, message_id: int) -> None:
    connection.execute(challenges.update().filter_by(game_id=challenge_id).values(message_id=message_id))


def try_of(connection: Connection, challenge_id: int, user_id: int) -> Game | None:
    row = connection.execute(select(games).where(_tries(challenge_id), games.c.user_id == user_id)).first()
    return game_store.game_from(row) if row else None


def standings(connection: Connection, challenge: Challenge, now: int) -> Standings:
    is_listed = and_(
        members.c.guild_id == challenge.guild_id, members.c.user_id == games.c.user_id, ~members.c.hidden
    )
    columns = games.c["user_id", "score", "score_ms", "position", "finished_at", "closes_at"]
    rows = connection.execute(
        select(*columns, members.c.name)
        .join(members, is_listed)
        .where(_tries(challenge.id))
        .order_by(games.c.score.desc(), games.c.score_ms, games.c.user_id)
    ).all()
    over = [row for row in rows if row.finished_at or row.closes_at < now]
    played = [row for row in over if row.position]
    places: dict[Standing, int] = {}
    lines = []
    for place, row in enumerate(played, 1):
        result = Standing(row.score, row.score_ms, 1)
        lines.append(Line(places.setdefault(result, place), row.user_id, row.name, result))
    may_change = any(not row.finished_at and row.closes_at + _LAST_PRESS_MS >= now for row in rows)
    return Standings(lines, may_change)


def rank_of(connection: Connection, game: Game) -> Rank | None:
    """Where a try that is over stands in its challenge."""
    if (challenge := load(connection, game.challenge_id or 0)) is None:
        return None
    lines = standings(connection, challenge, game.finished_at or (game.closes_at or 0) + 1).lines
    return next(
        (Rank(line.place, len(lines), line.standing) for line in lines if line.user_id == game.user_id), None
    )


def touch(connection: Connection, challenge_id: int) -> None:
    """A try has begun. The card is then kept up to date until every try is over."""
    connection.execute(
        challenges.update().filter_by(game_id=challenge_id).values(unshown=challenges.c.unshown + 1)
    )


def due(connection: Connection, now: int) -> list[Challenge]:
    """The cards that are behind their tries, and those not yet edited since their challenge ended."""
    posted = select(challenges).where(challenges.c.message_id.is_not(None))
    behind = posted.where(challenges.c.unshown > 0, challenges.c.next_edit_at <= now)
    ended = posted.where(challenges.c.closes_at < now, challenges.c.next_edit_at <= challenges.c.closes_at)
    return [_challenge_from(row) for row in connection.execute(behind.union(ended))]


def claim(connection: Connection, challenge_id: int, now: int, until: int) -> Challenge | None:
    """Take the turn to edit the card. None if another process has it."""
    free = challenges.update().where(challenges.c.game_id == challenge_id, challenges.c.next_edit_at <= now)
    row = connection.execute(free.values(next_edit_at=until).returning(challenges)).first()
    return _challenge_from(row) if row else None


def record_shown(
    connection: Connection, claimed: Challenge, shown: str | None, next_at: int, *, is_final: bool
) -> None:
    """If a try has begun since the claim, the card stays due for another edit."""
    unshown = case((challenges.c.unshown == claimed.unshown, int(not is_final)), else_=challenges.c.unshown)
    this = challenges.update().filter_by(game_id=claimed.id)
    connection.execute(this.values(unshown=unshown, shown=shown, next_edit_at=next_at))


def drop_closed(connection: Connection, before: int) -> None:
    connection.execute(challenges.delete().where(challenges.c.closes_at < before))
