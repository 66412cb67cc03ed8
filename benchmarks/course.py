"""A simulation: how many presses it takes to pass each level of the course."""

from statistics import median

from core.course.ladder import LEVELS, TOP
from tests.learners import KINDS, simulate

SEEDS = range(100)


def main() -> bool:
    print(
        f"Presses until each level is passed, reviews included: the median of {len(SEEDS)} simulated learners"
    )
    print(f"{'':<30}" + "".join(f"{level:>7}" for level in LEVELS) + "   reach the top")
    holds = True
    for kind, (skill, _) in KINDS.items():
        learners = [simulate(kind, "table", seed) for seed in SEEDS]
        columns = ""
        for level in LEVELS:
            presses = median(learner.presses_to_pass.get(level, float("inf")) for learner in learners)
            columns += f"{presses:>7,.0f}" if presses < float("inf") else f"{'-':>7}"
        at_top = sum(learner.reached == TOP for learner in learners)
        highest = max(max(learner.presses_to_pass, default=0) for learner in learners)
        print(f"{kind:<30}{columns}{at_top:>10}   (highest level passed: {highest})")
        holds &= at_top == (len(SEEDS) if skill else 0)
    return holds
