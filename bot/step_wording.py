"""A method's steps as lines, for the terminal and for Discord."""

from core.messages import layout, msg
from core.methods import Method, Step, Working, number_text


def step_text(step: Step, emphasis: str = "") -> str:
    """A step on one line, with `emphasis` around its value."""
    value = f"{emphasis}{number_text(step.value)}{emphasis}"
    is_sum = step.detail[0] in "0123456789(−" and step.detail[-1].isdigit()
    return layout("{}: {} {} {}", step.label, step.detail, "=" if is_sum else "→", value)


def remainder_text(method: Method, remainder: int, emphasis: str = "") -> str:
    weekday = layout(emphasis + "{}" + emphasis, method.weekday_of(remainder))
    if not remainder:
        return msg("{number} is {weekday}.", number=0, weekday=weekday)
    return msg("{zero} is 0, so {number} is {weekday}.", zero=method.zero, number=remainder, weekday=weekday)


def verdict_text(working: Working, emphasis: str = "") -> str:
    return remainder_text(working.method, working.steps[-1].value, emphasis)
