"""Run the named benchmarks, or all of them. Exits 1 if any misses a target."""

import argparse
import importlib
import sys

import psutil

BENCHMARKS = ("reading", "commands", "rush", "boards", "posts", "memory", "course", "month")


def stolen_and_worked() -> tuple[float, float]:
    """The machine's processor seconds so far. A virtual machine's host may steal some for other guests."""
    times = psutil.cpu_times()
    return getattr(times, "steal", 0.0), times.user + times.system


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or BENCHMARKS
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"no benchmark called {unknown[0]}; choose from {', '.join(BENCHMARKS)}")

    missed = []
    for name in names:
        print(f"\n== {name} ==", flush=True)
        before = stolen_and_worked()
        if not importlib.import_module(f"benchmarks.{name}").main():
            missed.append(name)
        stolen, worked = (now - then for now, then in zip(stolen_and_worked(), before, strict=True))
        if stolen > worked / 20:
            print(f"The host withheld {stolen / (stolen + worked):.0%} of the processor time wanted.")
    print(f"\nMissed a target: {', '.join(missed)}" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
