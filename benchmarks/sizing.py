"""A cold `retrofit --size` of NCREE's example school, with its 141 columns, against a cold `compare`, in one run."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tomlkit

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.assessment.school import SCHOOL

ROUNDS = 7
TARGET = 5.0


def timed(*arguments: str) -> tuple[float, dict]:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-m", "twseismic", *arguments], capture_output=True, check=False)
    if done.returncode > 1:  # The school fails as it stands, which gives a status of 1.
        sys.exit(done.stderr.decode(errors="replace"))
    return time.perf_counter() - start, json.loads(done.stdout) if "json" in arguments else {}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "school.toml")
        path.write_text(tomlkit.dumps(SCHOOL), encoding="utf-8")
        # The commands take turns, so that a busy moment slows them alike. The first round fills the caches.
        rounds = [
            (timed("compare", "--example"), timed("retrofit", str(path), "--size", "--format", "json"))
            for _ in range(ROUNDS + 1)
        ][1:]
    compare, sizing = (statistics.median(seconds for seconds, _ in each) for each in zip(*rounds, strict=True))
    found = rounds[-1][1][1]["results"][0]["sizing"]
    print(f"compare  {compare:5.2f} s")
    print(f"sizing   {sizing:5.2f} s  {sizing / compare:4.2f}x  (the target is under {TARGET}x)")
    print(f"{sum(each['count'] for each in found['jackets'])} jackets bring CDR to {found['CDR']:.3f}.")


if __name__ == "__main__":
    main()
