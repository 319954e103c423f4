"""`evaluate_many` for V_design, validation included, against the same chain written by hand in whole-array numpy."""

import argparse
import statistics
import time
from collections.abc import Callable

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
    """2024, an RC frame, far from faults and outside the basin: the code's tables and cases. It checks nothing."""
    period = np.minimum(given["T_dyn"], 0.098 * given["hn"] ** 0.75)
    is_firm, is_soft = given["site_class"] == 1, given["site_class"] == 3

    def amplified(S: np.ndarray, ordinary: tuple[list[float], ...], soft: tuple[list[float], ...]) -> np.ndarray:
        return np.where(is_firm, S, S * np.where(is_soft, np.interp(S, *soft), np.interp(S, *ordinary)))

    def reduced(SS: np.ndarray, S1: np.ndarray, ductility: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        short = amplified(SS, ([0.6, 0.7], [1.1, 1]), ([0.6, 0.8], [1.2, 1]))
        long = amplified(S1, ([0.3, 0.5], [1.5, 1.1]), ([0.3, 0.5], [1.8, 1.4]))
        relative, root = period * short / long, np.sqrt(2 * ductility - 1)
        Sa = short * np.where(relative <= 0.2, 0.4 + 3 * relative, np.clip(1 / relative, 0.4, 1))
        Fu = np.where(relative < 0.2, 1 + 5 * (root - 1) * relative, root)
        Fu = np.where(relative < 0.6, Fu, np.minimum(root + (ductility - root) * (2.5 * relative - 1.5), ductility))
        ratio = Sa / Fu
        return np.where(ratio <= 0.3, ratio, np.where(ratio < 0.8, 0.52 * ratio + 0.144, 0.7 * ratio)), Fu

    return largest_force(given, reduced)


def largest_force(given: dict[str, np.ndarray], reduced: Callable[..., tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    design, Fu = reduced(given["SS_D"], given["S1_D"], 1 + (given["R"] - 1) / 1.5)
    maximum, _ = reduced(given["SS_M"], given["S1_M"], given["R"])
    coefficient = np.maximum(np.maximum(design, maximum) / 1.4, design * Fu / 4.2)
    return given["I"] * given["W"] / given["alpha_y"] * coefficient


def by_algebra(given: dict[str, np.ndarray]) -> np.ndarray:
    """The same, rewritten to have no case and no table: a sterner baseline than the target's."""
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

    return largest_force(given, reduced)


def by_engine(given: dict[str, np.ndarray]) -> np.ndarray:
    return twseismic.edition("2024").evaluate_many({**given, "frame": "rc"}, ["V_design"])["V_design"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=21)
    options = parser.parse_args()
    given = buildings(options.rows)
    baselines = by_hand, by_algebra
    for baseline in baselines:
        np.testing.assert_allclose(by_engine(given), baseline(given), rtol=1e-9)

    def seconds(function):
        start = time.perf_counter()
        function(given)
        return time.perf_counter() - start

    # They take turns, so that a busy moment slows them alike.
    rounds = [{each: seconds(each) for each in (by_engine, *baselines)} for _ in range(options.rounds)]
    print(f"evaluate_many {1000 * statistics.median(times[by_engine] for times in rounds):4.0f} ms")
    for baseline in baselines:
        low, middle, high = statistics.quantiles(times[by_engine] / times[baseline] for times in rounds)
        own = 1000 * statistics.median(times[baseline] for times in rounds)
        print(f"{baseline.__name__:13} {own:4.0f} ms  ratio {middle:.2f}x, quartiles {low:.2f} and {high:.2f}")
    print(f"Against by_hand, the target is at most {TARGET}x, and the aim {AIM}x.")


if __name__ == "__main__":
    main()
