"""Throughput of /weekday and its autocomplete: the real process beside the baseline, over loopback."""

import asyncio
import gc
import random
import time
from collections.abc import Awaitable, Callable, Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass, replace
from datetime import date
from statistics import median, quantiles

from babel.dates import format_date

from benchmarks import baseline
from tests.loopback import Actor, BotProcess, FakeDiscord, Reply

IN_FLIGHT = 50
ROUNDS = 31  # on a shared machine, one round's ratio can be off by a third
PER_ROUND = 1000
USERS = 4000
GUILDS = 20

FORMS = (
    "{0.day} {0:%B} {0.year}",
    "{0:%B} {0.day}, {0.year}",
    "{0.day} {0:%b} {0.year}",
    "{0:%Y-%m-%d}",
    "{0.year}/{0.month}/{0.day}",
)
LOCAL_FORMS = ("d. MMMM y", "d. MMM y", "d.M.y", "dd.MM.y", "y-MM-dd")
FIRST_DAY, LAST_DAY = date(1600, 1, 1).toordinal(), date(2399, 12, 31).toordinal()


@dataclass(frozen=True)
class Question:
    user: int
    text: str
    weekday: str | None  # None while the date is still being typed


@dataclass(frozen=True)
class Workload:
    name: str
    half_typed: float  # the share of its dates that are cut short
    send: Callable[[Actor, str], Awaitable[Reply]]
    shown: Callable[[Reply], str]
    locale: str = "en-US"
    target: float = 0.85  # of the baseline's rate

    def questions(self, rng: random.Random) -> list[Question]:
        """Fresh dates each round, so that a cache of whole answers gains next to nothing."""
        questions = []
        for _ in range(PER_ROUND):
            day = date.fromordinal(rng.randint(FIRST_DAY, LAST_DAY))
            if self.locale == "en-US":
                text, weekday = rng.choice(FORMS).format(day), f"{day:%A}"
            else:
                text = format_date(day, rng.choice(LOCAL_FORMS), self.locale)
                weekday = format_date(day, "EEEE", self.locale)
            if rng.random() < self.half_typed:
                questions.append(Question(rng.randrange(USERS), text[: rng.randrange(1, len(text))], None))
            else:
                questions.append(Question(rng.randrange(USERS), text, weekday))
        return questions


WORKLOADS = (
    Workload(
        "/weekday",
        half_typed=0,
        send=lambda user, text: user.slash("weekday", date=text),
        shown=lambda reply: reply.text,
    ),
    Workload(
        "/weekday, de",
        half_typed=0,
        send=lambda user, text: user.slash("weekday", date=text),
        shown=lambda reply: reply.text,
        locale="de",
    ),
    Workload(
        "autocomplete",
        half_typed=0.5,
        send=lambda user, text: user.autocomplete("weekday", date=text),
        shown=lambda reply: reply.choices[0]["name"] if reply.choices else "",
        target=0.75,
    ),
)


@dataclass(frozen=True)
class Round:
    per_second: float
    p99_ms: float
    bot_cpu_us: float  # for each interaction
    stand_in_cpu_us: float
    wrong: list[str]


class Contender:
    def __init__(self, name: str, discord: FakeDiscord, process: BotProcess) -> None:
        self.name = name
        self.discord = discord
        self.process = process
        self.users = {
            locale: [
                discord.member(f"{locale}{n}", discord.guilds[n % GUILDS], locale=locale)
                for n in range(USERS)
            ]
            for locale in ("en-US", "de")
        }

    async def run(self, workload: Workload, questions: Sequence[Question]) -> Round:
        waiting = iter(questions)
        answered: list[tuple[Question, Reply]] = []

        async def keep_asking() -> None:
            for question in waiting:
                user = self.users[workload.locale][question.user]
                answered.append((question, await workload.send(user, question.text)))

        bot_cpu, own_cpu, started = self.process.cpu_seconds, time.process_time(), time.perf_counter()
        await asyncio.gather(*(keep_asking() for _ in range(IN_FLIGHT)))
        elapsed = time.perf_counter() - started
        own_cpu, bot_cpu = time.process_time() - own_cpu, self.process.cpu_seconds - bot_cpu
        self.discord.interactions.forget()
        return Round(
            per_second=len(questions) / elapsed,
            p99_ms=quantiles([reply.latency for _, reply in answered], n=100)[-1] * 1e3,
            bot_cpu_us=bot_cpu / len(questions) * 1e6,
            stand_in_cpu_us=own_cpu / len(questions) * 1e6,
            wrong=[
                f"{self.name} on {question.text!r}, a {question.weekday}: {workload.shown(reply)!r}"
                for question, reply in answered
                if question.weekday and question.weekday not in workload.shown(reply)
            ],
        )


async def compare(workload: Workload, bare: Contender, real: Contender) -> bool:
    rng = random.Random(workload.name)
    rounds: dict[Contender, list[Round]] = {bare: [], real: []}
    warm_up = workload.questions(rng)
    # The baseline knows only English, so it is given as many English dates.
    english = replace(workload, locale="en-US")
    for contender in rounds:
        await contender.run(workload, warm_up)
    for number in range(ROUNDS):
        questions = workload.questions(rng)
        asked = {real: questions, bare: questions if workload == english else english.questions(rng)}
        # Taking turns to go first spreads the machine's other work over both.
        for contender in (bare, real) if number % 2 else (real, bare):
            rounds[contender].append(await contender.run(workload, asked[contender]))

    print(f"\n{workload.name:<14}{'a second':>10}{'p99 ms':>9}{'bot CPU µs':>13}{'stand-in CPU µs':>18}")
    for contender, results in rounds.items():
        print(
            f"  {contender.name:<12}{median(each.per_second for each in results):>10,.0f}"
            f"{median(each.p99_ms for each in results):>9.0f}"
            f"{median(each.bot_cpu_us for each in results):>13.0f}"
            f"{median(each.stand_in_cpu_us for each in results):>18.0f}"
        )
    ratios = [ours.per_second / theirs.per_second for theirs, ours in zip(*rounds.values(), strict=True)]
    fast_enough = median(ratios) >= workload.target
    print(
        f"  {median(ratios):.2f}x the baseline (rounds {min(ratios):.2f} to {max(ratios):.2f}); "
        f"target at least {workload.target}x: {'holds' if fast_enough else 'MISSED'}"
    )
    wrong = [mistake for results in rounds.values() for each in results for mistake in each.wrong]
    if wrong:
        print(f"  {len(wrong)} WRONG replies, such as: {wrong[0]}")
    return fast_enough and not wrong


async def measure() -> bool:
    async with AsyncExitStack() as stack:
        contenders = []
        for name, how in (("baseline", {"command": baseline.COMMAND}), ("weekday-bot", {})):
            discord = await stack.enter_async_context(FakeDiscord(guilds=GUILDS))
            process = await stack.enter_async_context(BotProcess(discord, **how))
            contenders.append(Contender(name, discord, process))
        for contender in contenders:
            await contender.process.ready()
        gc.freeze()  # or the stand-in would pause in mid-round to go through its users and guilds
        stack.callback(gc.unfreeze)
        print(f"Medians of {ROUNDS} rounds of {PER_ROUND:,}, {IN_FLIGHT} in flight, from {USERS:,} users")
        verdicts = [await compare(workload, *contenders) for workload in WORKLOADS]
        return all(verdicts)


def main() -> bool:
    return asyncio.run(measure())
