"""Text to dates: small named rules around dateutil. What is not understood is refused, never skipped."""

from core.reading.model import Context, Order, Period, Reading, Understanding
from core.reading.reader import exact_text, find_dates, read, read_period, warm_up

__all__ = [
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
