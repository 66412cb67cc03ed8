"""Races. Each player's presses are the answers of an ordinary game that points at the race."""

from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, and_, select

from bot.store.engine.statements import added, insert_new, upsert
from bot.store.engine.together import Batch
from bot.store.people.members import Membership, record_member
from bot.store.play import games as game_store
from bot.store.play.boards import PERSONAL
from bot.store.play.recording import Presser, record
from bot.store.schema import answers, games, members, races, servers, standings
from bot.store.schema.race_tables import race_players
from core.calendars import Date
from core.quiz import Game, Mode, Span
from core.quiz.race import Phase, Press, Race, Racer, judge, winners

# In a player's own standings, this board's `games` are their races played, and its `score` those won.
RACE_BOARD = "race"

_AS_STORED = (
    "guild_id",
    "channel_id",
    "starter_id",
    "rounds",
    "round",
    "message_id",
    "asked_at",
    "due_at",
    "language",
    "opened_by",
)
_RUNNING = (Phase.WAITING.value, Phase.ASKING.value)
# Asking for a range makes the database use the unique index, so finished races are never scanned.
_LIVE = select(races).where(races.c.live_channel_id > 0)


def _values(race: Race) -> dict[str, Any]:
    return {
        "live_channel_id": None if race.phase is Phase.OVER else race.channel_id,
        "first_year": race.span.first,
        "last_year": race.span.last,
        "phase": race.phase.value,
        "date": race.date.day_number if race.date else None,
        **{name: getattr(race, name) for name in _AS_STORED},
    }


def _race_from(row: Row[Any]) -> Race:
    return Race(
        id=row.id,
        span=Span(row.first_year, row.last_year),
        phase=Phase(row.phase),
        date=None if row.date is None else Date.from_day_number(row.date),
        **{name: getattr(row, name) for name in _AS_STORED},
    )


def start(connection: Connection, race: Race, starter_name: str, at: int) -> Race | None:
    """Open a lobby with the starter in it. None if the channel already has a live race."""
    assert race.starter_id
    insert_new(connection, servers, {"guild_id": race.guild_id})
    race_id = insert_new(connection, races, _values(race))
    if race_id is None:
        return None
    started = replace(race, id=race_id)
    _enrol(connection, started, race.starter_id, starter_name, at)
    return started


def _enrol(connection: Connection, race: Race, user_id: int, name: str, at: int) -> bool:
    racer = {"race_id": race.id, "user_id": user_id, "guild_id": race.guild_id, "name": name, "joined_at": at}
    return insert_new(connection, race_players, racer) is not None


def join(connection: Connection, race: Race, user_id: int, name: str, at: int) -> bool | None:
    """Whether the player is new to the race. None if it is over."""
    # Locks the race, so that nobody is added after its end has cleared the list.
    running = races.update().where(races.c.id == race.id, races.c.phase.in_(_RUNNING))
    if not connection.execute(running.values(round=races.c.round)).rowcount:
        return None
    return _enrol(connection, race, user_id, name, at)


def set_lobby(connection: Connection, race_id: int, message_id: int) -> None:
    connection.execute(races.update().filter_by(id=race_id, round=0).values(message_id=message_id))


def racers(connection: Connection, race: Race) -> list[Racer]:
    theirs = and_(games.c.race_id == race.id, games.c.user_id == race_players.c.user_id)
    answered = select(answers.c.position).join(games).where(theirs, answers.c.position == race.round).exists()
    query = (
        select(race_players.c.user_id, race_players.c.name, answered)
        .where(race_players.c.race_id == race.id)
        .order_by(race_players.c.joined_at, race_players.c.user_id)
    )
    return [Racer(*row) for row in connection.execute(query)]


def in_round(connection: Connection, race: Race) -> list[Racer]:
    """The racers, less those who sat out the last round and have not answered this one."""
    everyone = racers(connection, race)
    if race.round <= 1:
        return everyone
    last_round = select(games.c.user_id).join(answers).where(answers.c.position == race.round - 1)
    played_last = set(connection.scalars(last_round.where(games.c.race_id == race.id)))
    return [racer for racer in everyone if racer.answered or racer.user_id in played_last]


def load(connection: Connection, race_id: int) -> Race | None:
    row = connection.execute(select(races).where(races.c.id == race_id)).first()
    return _race_from(row) if row else None


def live_in(connection: Connection, channel_id: int) -> Race | None:
    row = connection.execute(select(races).where(races.c.live_channel_id == channel_id)).first()
    return _race_from(row) if row else None


def due(connection: Connection, now: int) -> list[Race]:
    return [_race_from(row) for row in connection.execute(_LIVE.where(races.c.due_at <= now))]


def asking(connection: Connection) -> list[Race]:
    return [_race_from(row) for row in connection.execute(_LIVE.where(races.c.phase == Phase.ASKING.value))]


def move(connection: Connection, before: Race, after: Race) -> bool:
    """False, changing nothing, if someone else has moved the race on since it was read."""
    unchanged = races.update().filter_by(
        id=before.id, phase=before.phase.value, round=before.round, due_at=before.due_at
    )
    values = _values(after)
    # The starter may have deleted their data meanwhile.
    del values["starter_id"]
    return bool(connection.execute(unchanged.values(values)).rowcount)


def finish(connection: Connection, before: Race, after: Race) -> bool:
    """Like `move`, for a race played to its end. It is also added to the totals of everyone who answered."""
    if not move(connection, before, after):
        return False
    pressed = presses(connection, before)
    won, one_race = winners(pressed), {"guild_id": PERSONAL, "board": RACE_BOARD, "score_ms": 0, "games": 1}
    players = sorted({press.user_id for press in pressed})
    totals = [one_race | {"user_id": each, "score": int(each in won)} for each in players]
    upsert(connection, standings, added, totals)
    return True


def close_if_all_answered(connection: Connection, race: Race, at: int) -> None:
    """Bring the round's end forward to `at`. A race that had no lobby doesn't know whom to wait for."""
    joined = in_round(connection, race)
    if race.opened_by and joined and all(racer.answered for racer in joined):
        this_round = races.update().filter_by(id=race.id, phase=Phase.ASKING.value, round=race.round)
        # While the round is still being posted, `due_at` says when to retry that, and must be left alone.
        on_screen = this_round.where(races.c.message_id.is_not(None), races.c.due_at > at)
        connection.execute(on_screen.values(due_at=at))


def stop(connection: Connection, race_id: int) -> Race | None:
    """End a race in whatever phase. Returns it as it was, or None if it was over already."""
    lock = races.update().where(races.c.id == race_id, races.c.live_channel_id.is_not(None))
    row = connection.execute(lock.values(live_channel_id=None).returning(races)).first()
    if row is None:
        return None
    connection.execute(races.update().filter_by(id=race_id).values(phase=Phase.OVER.value))
    connection.execute(race_players.delete().filter_by(race_id=race_id))
    return _race_from(row)


class Counted(NamedTuple):
    """The weekday that counts for a player in a round, and whether an earlier press gave it."""

    given: int
    earlier: bool


async def press(
    batch: Batch, presser: Presser, race: Race, name: str, zone: str, given: int, shown_at: int
) -> Counted | None:
    """None if the round is over. A latecomer joins by pressing."""
    connection, user_id = batch.connection, presser.user_id
    # This locks the race, so that the round can't be scored while the press is half written.
    still_asking = races.update().filter_by(id=race.id, phase=Phase.ASKING.value, round=race.round)
    if not connection.execute(still_asking.values(round=race.round)).rowcount:
        return None
    mine = select(games).filter_by(race_id=race.id, user_id=user_id)
    new = Game(user_id, Mode.RACE, (), presser.at, None, zone=zone, span=race.span)
    if game := await game_store.insert(batch, new, race.id):
        await record_member(batch, user_id, Membership(race.guild_id, name))
    else:
        game = game_store.game_from(connection.execute(mine).one())
        this_round = select(answers.c.given).filter_by(game_id=game.id, position=race.round)
        if earlier := connection.scalar(this_round):
            return Counted(earlier, earlier=True)
    after, answer = judge(race, game, given, presser.at, shown_at)
    await record(batch, presser, game, after, [answer])
    _enrol(connection, race, user_id, name, presser.at)
    close_if_all_answered(connection, race, presser.at)
    return Counted(given, earlier=False)


def presses(connection: Connection, race: Race) -> list[Press]:
    is_member = and_(members.c.guild_id == race.guild_id, members.c.user_id == games.c.user_id)
    query = (
        select(games.c.user_id, members.c.name, answers.c.position, answers.c.correct, answers.c.took)
        .select_from(games.join(answers).join(members, is_member))
        .where(games.c.race_id == race.id)
        .order_by(answers.c.at)
    )
    return [Press(*row) for row in connection.execute(query)]
