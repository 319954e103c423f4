"""A cold `compare` of all editions against importing numpy, pint and sympy, as a ratio in one run."""

import statistics
import subprocess
import sys
import time

ROUNDS = 11
TARGET = 2.0
HEAVY = ("numpy", "pint", "sympy")
COMMANDS = {
    "import": ["-c", f"import {', '.join(HEAVY)}"],
    "compare": ["-m", "twseismic", "compare", "--example"],
    "--help": ["-m", "twseismic", "--help"],
}


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
    return time.perf_counter() - start


def heavy_imports(arguments: list[str]) -> list[str]:
    trace = subprocess.run([sys.executable, "-X", "importtime", *arguments], check=True, capture_output=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in trace.decode(errors="replace").splitlines()}
    return [name for name in HEAVY if name in imported]


def main() -> None:
    # The commands take turns, so that a busy moment slows them alike. The first round fills the caches.
    rounds = [{name: seconds(arguments) for name, arguments in COMMANDS.items()} for _ in range(ROUNDS + 1)][1:]
    medians = {name: statistics.median(each[name] for each in rounds) for name in COMMANDS}
    for name, median in medians.items():
        imports = ", ".join(heavy_imports(COMMANDS[name])) or "none of the three"
        print(f"{name:8} {median:5.2f} s  {median / medians['import']:4.2f}x  imports {imports}")
    print(f"The target for compare is at most {TARGET}x.")


if __name__ == "__main__":
    main()
