"""Text to dates: small named rules around dateutil. What is not understood is refused, never skipped."""

from core.reading.finder import find_dates
from core.reading.model import Context, Order, Period, Reading, Understanding
from core.reading.reader import MAX_LENGTH, exact_text, read, read_period
from core.reading.words.lexicon import warm_up

__all__ = [
    "MAX_LENGTH",
    "Context",
    "Order",
    "Period",
    "Reading",
    "Understanding",
    "exact_text",
    "find_dates",
    "read",
    "read_period",
    "warm_up",
]
