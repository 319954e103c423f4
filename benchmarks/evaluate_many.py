"""`evaluate_many` for V_design, validation included, against the same chain written by hand in whole-array numpy."""

import argparse
import statistics
import time

import numpy as np

import twseismic

TARGET, AIM = 1.0, 0.6


def buildings(count: int) -> dict[str, np.ndarray]:
    """In no order, so that every case of every provision is met in every chunk."""
    random = np.random.default_rng(7)
    ranges = {
        "SS_D": (0.5, 0.8), "S1_D": (0.3, 0.45), "SS_M": (0.7, 1.0), "S1_M": (0.4, 0.55), "hn": (3, 100),
        "T_dyn": (0.05, 3), "W": (100, 50_000), "I": (1, 1.5), "R": (1.6, 4.8), "alpha_y": (1, 1.5),
    }  # fmt: skip
    columns = {name: random.uniform(low, high, count) for name, (low, high) in ranges.items()}
    return columns | {"site_class": random.integers(1, 4, count)}


def by_hand(given: dict[str, np.ndarray]) -> np.ndarray:
    """2024, an RC frame, far from faults and outside the basin. It checks nothing, and takes every shortcut."""
    period = np.minimum(given["T_dyn"], 0.098 * given["hn"] ** 0.75)
    is_class_2, is_class_3 = given["site_class"] == 2, given["site_class"] == 3
    Fa_excess, Fa_ends = 0.1 * is_class_2 + 0.2 * is_class_3, 0.7 + 0.1 * is_class_3
    Fv_most, Fv_slope = 1 + 0.5 * is_class_2 + 0.8 * is_class_3, 2.0 * (is_class_2 | is_class_3)

    def reduced(SS: np.ndarray, S1: np.ndarray, ductility: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        short = SS * (1 + np.clip(Fa_ends - SS, 0, Fa_excess))
        long = S1 * (Fv_most - Fv_slope * (np.clip(S1, 0.3, 0.5) - 0.3))
        relative, root = period * short / long, np.sqrt(2 * ductility - 1)
        Sa = short * np.minimum(0.4 + 3 * relative, np.clip(1 / relative, 0.4, 1))
        Fu = 1 + (root - 1) * np.minimum(5 * relative, 1) + (ductility - root) * np.clip(2.5 * relative - 1.5, 0, 1)
        ratio = Sa / Fu
        return np.maximum(np.minimum(ratio, 0.52 * ratio + 0.144), 0.7 * ratio), Fu

    design, Fu = reduced(given["SS_D"], given["S1_D"], 1 + (given["R"] - 1) / 1.5)
    maximum, _ = reduced(given["SS_M"], given["S1_M"], given["R"])
    coefficient = np.maximum(np.maximum(design, maximum) / 1.4, design * Fu / 4.2)
    return given["I"] * given["W"] / given["alpha_y"] * coefficient


def by_engine(given: dict[str, np.ndarray]) -> np.ndarray:
    return twseismic.edition("2024").evaluate_many({**given, "frame": "rc"}, ["V_design"])["V_design"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=11)
    options = parser.parse_args()
    given = buildings(options.rows)
    np.testing.assert_allclose(by_engine(given), by_hand(given), rtol=1e-9)

    def seconds(function):
        wall, processor = time.perf_counter(), time.process_time()
        function(given)
        return time.perf_counter() - wall, time.process_time() - processor

    # The two take turns, so that a busy moment slows them alike.
    rounds = [(*seconds(by_hand), *seconds(by_engine)) for _ in range(options.rounds)]
    hand, hand_cpu, engine, engine_cpu = map(statistics.median, zip(*rounds, strict=True))
    print(f"by hand        {hand * 1000:6.0f} ms, {hand_cpu * 1000:4.0f} ms of CPU")
    print(f"evaluate_many  {engine * 1000:6.0f} ms, {engine_cpu * 1000:4.0f} ms of CPU")
    print(f"ratio          {engine / hand:6.2f}x,   {engine_cpu / hand_cpu:4.2f}x in CPU time")
    print(f"The target is at most {TARGET}x, and the aim {AIM}x.")


if __name__ == "__main__":
    main()
