"""What the course's levels are called."""

from core.course.ladder import lesson_at
from core.messages import msg

LEVEL_NAMES = {
    1: msg("This month"),
    2: msg("This year"),
    3: msg("Years nearby"),
    4: msg("This century"),
    5: msg("Any date"),
    6: msg("Speed"),
}
COURSE_DONE = msg("🎓 Course complete")


def level_text(level: int) -> str:
    return msg("Level {number}: {name}", number=level, name=LEVEL_NAMES[level])


def level_reached_text(place: int, method: str) -> str:
    """Where someone stands who has passed `place` lessons."""
    lesson = lesson_at(place, method)
    return level_text(lesson.level) if lesson else COURSE_DONE
