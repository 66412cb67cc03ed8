"""Five ways to find a weekday. The weekday always comes from the steps that are shown."""

from core.calendars import Date
from core.methods.doomsday import DOOMSDAY
from core.methods.odd11 import ODD11
from core.methods.sakamoto import SAKAMOTO
from core.methods.table import TABLE
from core.methods.working import Method, Part, Step, Working, number_text, sum_text
from core.methods.zeller import ZELLER

__all__ = [
    "DEFAULT_METHOD",
    "METHODS",
    "Method",
    "Part",
    "Step",
    "Working",
    "number_text",
    "sum_text",
    "work_out",
]

METHODS = {method.key: method for method in (TABLE, ZELLER, DOOMSDAY, ODD11, SAKAMOTO)}
DEFAULT_METHOD = TABLE.key


def work_out(date: Date, method: str = DEFAULT_METHOD) -> Working:
    """
    >>> working = work_out(Date(1883, 1, 31))
    >>> [step.value for step in working.steps], str(working.weekday)
    ([2, 83, 20, 0, 31, 136, 3], 'Wednesday')
    """
    return METHODS[method].work_out(date)
