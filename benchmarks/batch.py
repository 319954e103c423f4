"""`twseismic batch` on a CSV file with locations, in all seven editions, against reading it into a list with `csv`.

The batch runs as a command of its own, start-up included. Memory is its peak resident size (not on Windows).
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import polars as pl

import twseismic

TARGET, MEMORY_TARGET = 4.0, 1.5e9
READ = """
import csv, sys, time
start, used = time.perf_counter(), time.process_time()
with open(sys.argv[1], encoding="utf-8", newline="") as file:
    rows = list(csv.reader(file))
print(time.perf_counter() - start, time.process_time() - used)
"""


def places() -> list[str]:
    """Every township, and every village in Taipei and New Taipei, as today's edition lists them."""
    tables = twseismic.edition("2024").rules.tables
    villages = [row["township"] + row["village"].strip("*") for row in tables["villages"].rows]
    return villages + [row["township"] for row in tables["zones"].rows] * 8  # A quarter of the stock is in those two.


def write_stock(path: Path, rows: int, decimals: int, without: Sequence[str] = ()) -> None:
    """Writes a stock in no order, with street addresses and permits from 1970 on, and without the old zones."""
    random, known = np.random.default_rng(7), pl.Series(places())
    with path.open("wb") as file:
        for start in range(0, rows, 500_000):
            count = min(rows - start, 500_000)

            def between(low: float, high: float, digits: int, count: int = count) -> pl.Series:
                return pl.Series(random.uniform(low, high, count).round(digits))

            def one_of(*options: object, count: int = count) -> pl.Series:
                return pl.Series(options).gather(random.integers(0, len(options), count))

            location = known.gather(random.integers(0, len(known), count))
            road = one_of(*"中民大自成光文新建復") + one_of(*"正山生同由功明化興國") + "路"
            location = location + road + between(1, 500, 0).cast(int).cast(str) + "號"
            distance = between(0, 30, decimals).cast(str)
            pl.DataFrame({
                "id": np.arange(start, start + count), "location": location,
                "permit_date": pl.Series(np.datetime64("1970-01-01") + random.integers(0, 20_000, count)),
                "fault_distance": distance.scatter(np.flatnonzero(random.random(count) < 0.3), "far"),
                "site_class": one_of(1, 2, 3), "hn": between(3, 60, 1), "W": between(100, 20_000, 1),
                "frame": one_of("rc", "rc", "steel", "other"), "I": one_of(1.0, 1.25, 1.5),
                "R": one_of(3.2, 4.0, 4.8), "alpha_y": one_of(1.0, 1.2, 1.5),
            }).drop(without).write_csv(file, include_header=start == 0)  # fmt: skip


def read_with_csv(source: Path) -> tuple[float, float]:
    """Returns the seconds that it took, and its seconds of CPU."""
    seconds, processor = map(float, subprocess.check_output([sys.executable, "-c", READ, source]).split())
    return seconds, processor


def run_batch(source: Path, target: Path) -> tuple[float, float, float]:
    """Returns the seconds that it took, its seconds of CPU, and its peak memory in bytes."""
    target.unlink(missing_ok=True)
    start = time.perf_counter()
    command = [sys.executable, "-m", "twseismic", "batch", source, "-o", target]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The batch failed. Run: {' '.join(map(str, command))}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--decimals", type=int, default=3, help="of the distances to faults, in km")
    parser.add_argument("--tenfold", action="store_true", help="also run ten times the rows, once: 15 GB of disk")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "stock.csv"), Path(folder, "screened.csv")
        lacking = Path(folder, "lacking.csv")
        write_stock(source, options.rows, options.decimals)
        write_stock(lacking, options.rows // 10, options.decimals, without=["fault_distance", "site_class"])
        # They take turns, so that a busy moment slows them alike.
        rounds = [
            (*read_with_csv(source), *run_batch(source, target), *run_batch(lacking, Path(folder, "ranges.csv")))
            for _ in range(options.rounds)
        ]
        read, read_processor, batch, processor, peak, ranged, ranged_processor, ranged_peak = map(
            statistics.median, zip(*rounds, strict=True)
        )
        print(f"{options.rows:,} rows, {source.stat().st_size / 1e6:.0f} MB:")
        print(f"csv    {read:6.2f} s  {read_processor:.2f} s of CPU")
        print(f"batch  {batch:6.2f} s  {processor:.2f} s of CPU, {peak / 1e9:.2f} GB at most in memory")
        ratios = sorted(each[2] / each[0] for each in rounds)
        print(f"ratio  {statistics.median(ratios):6.2f}x   from {ratios[0]:.2f} to {ratios[-1]:.2f}")
        notes = pl.scan_csv(target, infer_schema=False).select(pl.col("notes").str.len_bytes().sum()).collect().item()
        print(f"output {target.stat().st_size / 1e6:6.0f} MB, with {notes / options.rows:.0f} bytes of notes a row")
        print("A tenth of the rows, without distances and site classes:")
        print(f"ranges {ranged:6.2f} s  {ranged_processor:.2f} s of CPU, {ranged_peak / 1e9:.2f} GB at most in memory")
        print(f"ratio  {statistics.median(each[5] / each[0] for each in rounds):6.2f}x")
        in_cpu = [statistics.median(each[at] / each[1] for each in rounds) for at in (3, 6)]
        print(f"In CPU time, all threads together, they take {in_cpu[0]:.2f}x and {in_cpu[1]:.2f}x.")
        print(f"The target for both is at most {TARGET}x, in under {MEMORY_TARGET / 1e9} GB.")
        if options.tenfold:
            write_stock(source, 10 * options.rows, options.decimals)
            longer, _, larger = run_batch(source, target)
            print(f"Ten times the rows take {longer / batch:.1f}x the time, and {larger / peak:.2f}x the memory.")


if __name__ == "__main__":
    main()
