"""Splits a force-displacement history into cycles, and measures them through its noise."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
from attrs import frozen

_SWING = 0.2
"""A swing counts once it passes this share of the largest. Noise about zero never does."""
_NOISE_WIDTH = 4
"""In standard deviations."""
_POINTS_IN_A_SWING = 50
"""Enough for a smooth swing not to pass for noise."""
_ROUNDING = 0.01
"""A fall in force under this share of the peak force is no fall."""
_WILD = 0.05
"""A lone point is wild only if it stands out by this share of the channel's peak."""


@frozen
class Loop:
    """`start`, `end` and `peaks` count points of the record."""

    number: int
    start: int
    end: int
    peaks: tuple[float, float]
    D_plus: float
    D_minus: float
    F_plus: float
    F_minus: float
    WD: float
    F0_max: float
    F0_min: float
    F_drop: float


@frozen
class _Peak:
    """The tip of one swing. Its points from `first` to `last` are too close to the tip to tell apart."""

    at: float
    first: int
    last: int
    displacement: float
    force: float


def work(force: Any, displacement: Any) -> float:
    """The area that the path encloses, once its ends are joined."""
    return float(np.sum((force + np.roll(force, -1)) / 2 * (np.roll(displacement, -1) - displacement)))


def without_spikes(values: Any) -> Any:
    """The values, with each lone point that leaps away from both its neighbours put midway between them."""
    if len(values) < 8:
        return values
    steady = np.median([values[:-2], values[1:-1], values[2:]], axis=0)
    stride = np.quantile(np.abs(np.diff(values)), 0.9)  # Noise and coarse sampling both lengthen it.
    wild = 1 + np.flatnonzero(np.abs(values[1:-1] - steady) > max(_WILD * np.abs(steady).max(), 3 * stride))
    values = values.copy()
    values[wild] = (values[wild - 1] + values[wild + 1]) / 2
    return values


def departure_from_a_sine(displacement: Any, loop: Loop) -> float:
    """By the mean distance from the middle of the stroke, which in a sine is 2 / pi of the amplitude."""
    middle, amplitude = (loop.D_plus + loop.D_minus) / 2, (loop.D_plus - loop.D_minus) / 2
    return abs(float(np.abs(displacement[loop.start : loop.end] - middle).mean()) / (2 / np.pi * amplitude) - 1)


def find_swings(displacement: Any) -> list[tuple[int, int]]:
    """The first and last point of each excursion, to one side and the other in turn."""
    d = displacement
    if len(d) < 8:
        return []
    steady = np.median([d[:-2], d[1:-1], d[2:]], axis=0)  # One point is no swing.
    steady = np.r_[steady[0], steady, steady[-1]]
    beyond = np.flatnonzero(np.abs(steady) > max(_SWING * np.abs(steady).max(), _NOISE_WIDTH * _noise(d)))
    turns = [0, *(np.flatnonzero(np.diff(np.sign(steady[beyond]))) + 1), len(beyond)]
    return [(int(beyond[a]), int(beyond[b - 1])) for a, b in pairwise(turns) if b > a]


def measure(force: Any, displacement: Any, swings: list[tuple[int, int]], rate_dependent: bool) -> tuple[Loop, ...]:
    """A cycle runs from zero through both peaks back to zero; in a record that starts at a peak, from peak to peak."""
    if len(swings) < 2:
        return ()
    stride = (swings[-1][1] - swings[0][0]) // (len(swings) * _POINTS_IN_A_SWING)
    history = _History(
        force, displacement, _slow_noise(force, stride), _slow_noise(displacement, stride), rate_dependent
    )
    peaks = [history.peak(*swing) for swing in swings]
    ends = [*(start for start, _ in swings[1:]), len(force)]
    zeros = [history.zero(last, until) for (_, last), until in zip(swings, ends, strict=True)]
    zeros[-1] = zeros[-1] or history.zero_beyond_the_end(peaks[-1])
    from_a_peak = abs(displacement[0]) > 0.9 * abs(peaks[0].displacement)
    # A first swing that is under way already is left out.
    first = int(not from_a_peak and abs(displacement[0]) > _SWING * abs(peaks[0].displacement))
    loops: list[Loop] = []
    for at in range(first, len(swings) - 1, 2):
        one, other, middle, closing = peaks[at], peaks[at + 1], zeros[at], zeros[at + 1]
        if middle is None or closing is None:
            break
        if from_a_peak:
            if at + 2 == len(peaks) or abs(peaks[at + 2].displacement) < 0.9 * abs(one.displacement):
                break
            start, end = round(one.at), round(peaks[at + 2].at)
        else:
            start, end = history.departure(swings[at][0]), closing[0]
        high, low = sorted((one, other), key=lambda peak: -peak.displacement)
        loading = [(start, one.first), (one.last, other.first), (other.last, end - 1)]
        loops.append(Loop(
            len(loops) + 1, start, end, (one.at, other.at), high.displacement, low.displacement, high.force, low.force,
            WD=abs(work(force[start : end + 1], displacement[start : end + 1])),
            F0_max=max(middle[1], closing[1]), F0_min=min(middle[1], closing[1]),
            F_drop=0.0 if rate_dependent else max(history.fall(*stretch) for stretch in loading),
        ))  # fmt: skip
    return tuple(loops)


def _noise(values: Any) -> float:
    """Its standard deviation, from fourth differences, in which a smooth signal all but vanishes."""
    return float(np.median(np.abs(np.diff(values, 4))) / (0.6745 * np.sqrt(70))) if len(values) > 8 else 0.0


def _slow_noise(values: Any, stride: int) -> float:
    """Hum and filtered noise are smooth from point to point, and show only in a record that is thinned out."""
    return max(_noise(values[:: max(each, 1)]) for each in (1, stride // 3, stride // 2, stride))


def _fit(x: Any, y: Any, degree: int) -> Any:
    return np.polynomial.Polynomial.fit(x, y, min(degree, len(set(x)) - 1), domain=(min(x) - 1e-9, max(x) + 1e-9))


@frozen
class _History:
    force: Any
    displacement: Any
    force_noise: float
    noise: float
    rate_dependent: bool

    def peak(self, start: int, end: int) -> _Peak:
        side = np.sign(self.displacement[start : end + 1].sum())
        out = side * self.displacement[start : end + 1]
        top = out.max()
        close = start + np.flatnonzero(out >= top - 2 * _NOISE_WIDTH * self.noise)
        first, last = max(close[0] - 1, 0), min(close[-1] + 1, len(self.force) - 1)
        points = np.arange(first, last + 1)
        parabola = _fit(points, side * self.displacement[points], 2)
        fine = np.linspace(first, last, 201)
        at = float(fine[parabola(fine).argmax()])
        reach = side * float(np.clip(parabola(at), top - 3 * self.noise, top))
        if self.rate_dependent:
            force = _fit(points, self.force[points], 2 if len(points) > 5 else 1)(at)
        else:  # The force drops steeply once the damper turns, so it is read from the way out.
            way_out = np.arange(max(first - 3, 0), max(int(at + 0.99), 1))
            force = _fit(self.displacement[way_out], self.force[way_out], 1)(reach)
        return _Peak(at, int(first), int(last), float(reach), float(force))

    def departure(self, swing: int) -> int:
        """The last point at zero before a swing."""
        side, at = np.sign(self.displacement[swing]), swing
        while at > 0 and side * self.displacement[at] > self._still:
            at -= 1
        return at

    def zero(self, after: int, before: int) -> tuple[int, float] | None:
        """The point at which the way back from a swing reaches zero, and the force there."""
        points = np.arange(max(after - 1, 0), min(before + 2, len(self.force)))
        out = np.sign(self.displacement[after]) * self.displacement[points]
        step = abs(out[0] - out[1])
        arrived = np.flatnonzero(out <= self._still)
        if not len(arrived):
            return None
        arrival = arrived[0]
        goes_on = before < len(self.force)
        band = max(out[0] / 2 if goes_on else out[0], 2.2 * step, 3 * _NOISE_WIDTH * self.noise)
        moving = np.abs(out) > self._still  # Points at rest tell nothing of the force in motion.
        moving[arrival] |= arrival == len(out) - 1
        used = points[moving & (np.abs(out) <= band) & (goes_on | (points <= points[arrival]))]
        used = used if len(used) > 1 else points[max(arrival - 1, 0) : arrival + 1]
        force = _fit(self.displacement[used], self.force[used], 2 if goes_on and len(used) > 3 else 1)(0)
        return int(points[arrival]), float(force)

    def zero_beyond_the_end(self, peak: _Peak) -> tuple[int, float] | None:
        """Where a record stops just short of zero, its last point, and the force extrapolated to zero."""
        points = np.arange(round(peak.at), len(self.force))
        out = self.displacement[points] / peak.displacement
        stop = np.flatnonzero(out <= out[-1] + self._still / abs(peak.displacement))[0]
        points, out = points[: stop + 1], out[: stop + 1]  # Points at rest tell nothing of the force in motion.
        # A coarse record may stop one point short, however long that step is.
        if len(points) < 3 or out[-1] > max(_SWING, 1.1 * (out[-2] - out[-1])):
            return None
        # A velocity-dependent force curves all the way; any other is straight once the damper has yielded back.
        used = points[out <= max(out[-2], out[-1] + (2 if self.rate_dependent else 1) * _SWING)]
        force = _fit(self.displacement[used], self.force[used], 2 if self.rate_dependent and len(used) > 3 else 1)(0)
        return int(points[-1]), float(force)

    def fall(self, start: int, end: int) -> float:
        """How far the force falls back, beyond noise, while the damper moves one way."""
        if end - start < 2:
            return 0.0
        along = np.sign(self.displacement[end] - self.displacement[start]) * self.force[start : end + 1]
        levels = np.array([np.median(part) for part in np.array_split(along, min(len(along), 25))])
        noise = 2 * _NOISE_WIDTH * self.force_noise + _ROUNDING * np.abs(along).max()
        return float(max((np.maximum.accumulate(levels) - levels).max() - noise, 0))

    @property
    def _still(self) -> float:
        """Displacements under this are zero."""
        return 2 * self.noise + 1e-9
