"""What coordinates cost: a cold `compare`, and `batch`, each against the same with addresses and distances.

It reads the maps that `twseismic maps add` has indexed, and needs all three kinds.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
import shapely
from batch import run_batch, write_stock
from cold_start import seconds
from pyproj import Transformer

from twseismic.codes.places import read_place
from twseismic.maps.projection import GEOGRAPHIC, MAIN_ISLAND, is_near_taiwan
from twseismic.maps.store import Maps, open_maps

COLD_TARGET, BATCH_TARGET = 2.0, 3.0
BUILDING = (
    'permit_date = 1998-06-01\nsite_class = 2\nhn = 10.5\nW = 240\nframe = "rc"\nI = 1.25\nR = 4\nalpha_y = 1.5\n'
)
SITES = {
    "address": 'location = "臺中市霧峰區"\n'
    'fault_distance = { "車籠埔" = 0.184, "大茅埔-雙冬" = 10.815, "彰化" = 14.415 }\n',
    "coordinates": "latitude = 24.0614\nlongitude = 120.6997\n",
}


def points_in(area: shapely.Geometry, count: int, random: np.random.Generator) -> np.ndarray:
    """They are spread evenly over the area's largest part near Taiwan."""
    parts = [each for each in shapely.get_parts(area) if is_near_taiwan(*each.bounds[:2])]
    part, found = max(parts, key=shapely.area), np.empty((0, 2))
    while len(found) < count:
        tried = random.uniform(part.bounds[:2], part.bounds[2:], (3 * count, 2))
        found = np.concatenate([found, tried[shapely.contains_xy(part, *tried.T)]])
    return found[:count]


def write_coordinates(addressed: Path, path: Path, maps: Maps) -> None:
    """The same buildings, each at a random point of its own township or village."""
    stock, random = pl.read_csv(addressed, infer_schema=False), np.random.default_rng(7)
    xy = np.empty((len(stock), 2))
    places = stock.with_row_index().group_by(pl.col("location").str.replace(r"..路\d+號$", ""), maintain_order=True)
    for typed, rows in places.agg("index").iter_rows():
        place = read_place(typed)
        area = maps.villages.named(f"{place.township} {place.village}") or maps.townships.named(place.township)
        xy[rows] = points_in(area, len(rows), random)
    longitude, latitude = Transformer.from_crs(MAIN_ISLAND, GEOGRAPHIC, always_xy=True).transform(*xy.T)
    located = stock.with_columns(latitude=latitude.round(6), longitude=longitude.round(6))
    located.drop("location", "fault_distance").write_csv(path)


def report(name: str, rounds: list[tuple[float, float]], target: float) -> None:
    plain, located = map(statistics.median, zip(*rounds, strict=True))
    ratios = sorted(b / a for a, b in rounds)
    print(f"{name:8} {plain:6.2f} s with addresses, {located:6.2f} s with coordinates")
    print(f"ratio    {statistics.median(ratios):6.2f}x from {ratios[0]:.2f} to {ratios[-1]:.2f}; at most {target}x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3, help="of the batch; compare takes three times as many")
    options = parser.parse_args()
    if len((maps := open_maps()).held) < 3:
        raise SystemExit("Add the maps of faults, townships and villages first: see `twseismic maps`.")
    with tempfile.TemporaryDirectory() as folder:
        buildings = [Path(folder, f"{name}.toml") for name in SITES]
        for path, site in zip(buildings, SITES.values(), strict=True):
            path.write_text(site + BUILDING, encoding="utf-8")
        # They take turns, so that a busy moment slows them alike. The first round fills the caches.
        cold = [
            tuple(seconds(["-m", "twseismic", "compare", str(path)]) for path in buildings)
            for _ in range(3 * options.rounds + 1)
        ]
        report("compare", cold[1:], COLD_TARGET)
        addressed, located, target = (Path(folder, f"{name}.csv") for name in ("addressed", "located", "screened"))
        write_stock(addressed, options.rows, decimals=3)
        write_coordinates(addressed, located, maps)
        runs = [[run_batch(source, target) for source in (addressed, located)] for _ in range(options.rounds)]
        report("batch", [(a[0], b[0]) for a, b in runs], BATCH_TARGET)
        print(f"CPU      {statistics.median(b[1] / a[1] for a, b in runs):6.2f}x")
        print(f"memory   {max(b[2] for _, b in runs) / 1e9:6.2f} GB at most, with coordinates")


if __name__ == "__main__":
    main()
