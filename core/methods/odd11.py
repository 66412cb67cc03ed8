"""The Doomsday rule with the odd+11 year step, which needs no division but halving."""

from functools import partial

from core.messages import msg, msg_in
from core.methods.doomsday import doomsday_steps
from core.methods.working import Method, Part, Step


def _make_even(number: int) -> Step:
    if number % 2:
        return Step(msg("Odd, add 11"), f"{number} + 11", number + 11, Part.YEAR, is_sum=True)
    return Step(msg("Even"), msg("keep {number}", number=number), number, Part.YEAR)


def _year_steps(years: int) -> list[Step]:
    first = _make_even(years)
    half = Step(msg("Halve"), f"{first.value} ÷ 2", first.value // 2, Part.YEAR, is_sum=True)
    second = _make_even(half.value)
    gap = -second.value % 7
    climb = f"{second.value + gap} − {second.value}"
    return [first, half, second, Step(msg("Up to a multiple of 7"), climb, gap, Part.YEAR, True, is_sum=True)]


ODD11 = Method(
    "odd11",
    msg_in("method", "Odd+11"),
    msg("Doomsday with an easier year code"),
    partial(doomsday_steps, _year_steps),
)
