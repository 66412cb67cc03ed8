"""What a player knows by heart. A method has 117 facts at most, so reading them all is cheap."""

from sqlalchemy import Connection, bindparam, select

from bot.store.engine.statements import replaced, upsert
from bot.store.schema.course_tables import facts
from core.course.memory import Fact, Memories, Memory, remember
from core.quiz import Answer, Drill

_MEMORIES = select(facts.c.drill, facts.c.number, *(facts.c[name] for name in Memory._fields)).where(
    facts.c.user_id == bindparam("user"), facts.c.method == bindparam("of")
)


def load(connection: Connection, user_id: int, method: str) -> dict[Fact, Memory]:
    rows = connection.execute(_MEMORIES, {"user": user_id, "of": method})
    return {Fact(Drill(drill), number): Memory(*memory) for drill, number, *memory in rows}


def save(connection: Connection, user_id: int, method: str, memories: Memories) -> None:
    rows = [
        {"user_id": user_id, "method": method, "drill": drill.value, "number": number, **memory._asdict()}
        for (drill, number), memory in memories.items()
    ]
    upsert(connection, facts, replaced, rows)


def rate(connection: Connection, user_id: int, method: str, fact: Fact, answer: Answer, zone: str) -> None:
    save(connection, user_id, method, {fact: remember(fact, answer, load(connection, user_id, method), zone)})
