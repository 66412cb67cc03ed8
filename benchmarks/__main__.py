"""Run the named benchmarks, or all of them. Exits 1 if any misses a target."""

import argparse
import importlib
import sys

BENCHMARKS = ("reading", "commands", "rush", "boards", "posts", "memory")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or BENCHMARKS
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"no benchmark called {unknown[0]}; choose from {', '.join(BENCHMARKS)}")

    missed = []
    for name in names:
        print(f"\n== {name} ==", flush=True)
        if not importlib.import_module(f"benchmarks.{name}").main():
            missed.append(name)
    print(f"\nMissed a target: {', '.join(missed)}" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
