"""The arithmetic of the storey pushover: sums of members' backbones, and a push through the storeys in series.

Displacements are in cm and forces in kgf. No iteration is needed, because every backbone is a polyline.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_HAIR = 1e-9
"""A vertical drop, or a plateau, is tilted by this share, so that it can be interpolated."""
_END = 0.5
"""The push ends where the base shear has fallen to this share of its peak."""


@frozen(eq=False, slots=False)
class Resistance:
    """The shear of a member, or of a whole storey, against the storey's displacement."""

    D: Floats
    V: Floats
    axial_failure: float
    """The displacement at which a column first fails axially. For a wall it is infinite."""

    @classmethod
    def through(cls, points: Sequence[tuple[float, float]], axial_failure: float = np.inf) -> Resistance:
        """The points start at the origin. Beyond the last one nothing is left."""
        D, V = [0.0], [0.0]
        for at, shear in [*points[1:], *([(points[-1][0], 0.0)] if points[-1][1] else [])]:
            if at > D[-1] or shear != V[-1]:
                D.append(max(at, D[-1] * (1 + _HAIR)))
                V.append(shear)
        return cls(np.array(D), np.array(V), axial_failure)

    @classmethod
    def summed(cls, members: Iterable[tuple[Resistance, int]]) -> Resistance:
        """Members side by side, each with its count, all at the same displacement."""
        present = [(each, count) for each, count in members if count]
        D = np.unique(np.concatenate([each.D for each, _ in present]))
        V = np.sum([count * np.interp(D, each.D, each.V) for each, count in present], axis=0)
        return cls(D, V, min(each.axial_failure for each, _ in present))

    @cached_property
    def peak(self) -> float:
        return float(self.V.max())

    @cached_property
    def loading_path(self) -> tuple[Floats, Floats]:
        """The shear and the displacement under a shear that only grows. It leaps over every dip and plateau."""
        V, D = [0.0], [0.0]
        for (D0, V0), (D1, V1) in pairwise(zip(self.D.tolist(), self.V.tolist(), strict=True)):
            if (beyond := V[-1] * (1 + _HAIR)) < V1:
                if D[-1] < D0:
                    V.append(beyond)
                    D.append(D0 + (D1 - D0) * (beyond - V0) / (V1 - V0))
                V.append(V1)
                D.append(D1)
        return np.array(V), np.array(D)


@frozen(eq=False)
class Push:
    weak_level: int
    V: Floats
    """The base shear at each step."""
    storey_D: Floats
    """The displacement of each storey, in rows, at each step."""
    axial_failure: float | None
    """The roof's displacement when a column first fails axially, if one does before the push ends."""

    @property
    def D(self) -> Floats:
        return np.asarray(self.storey_D.sum(axis=0))


def push(storeys: Sequence[Resistance], shares: Sequence[float]) -> Push:
    """Steps through the weak storey's curve. The others load along their own curves, and unload on their first slope.

    `shares` has each storey's shear over the base shear.
    """
    weak = min(range(len(storeys)), key=lambda at: storeys[at].peak / shares[at])
    D = _steps(storeys, shares, weak)
    V = np.interp(D, storeys[weak].D, storeys[weak].V) / shares[weak]
    reached = np.maximum.accumulate(V)
    storey_D = np.array([
        D if at == weak
        else np.interp(share * reached, *each.loading_path) - share * (reached - V) * each.D[1] / each.V[1]
        for at, (each, share) in enumerate(zip(storeys, shares, strict=True))
    ])  # fmt: skip
    failures = [_roof_at(each.axial_failure, own, storey_D) for each, own in zip(storeys, storey_D, strict=True)]
    return Push(weak, V, storey_D, min(filter(None, failures), default=None))


def _steps(storeys: Sequence[Resistance], shares: Sequence[float], weak: int) -> Floats:
    """The weak storey's displacement at each of its own corners, and wherever another storey turns a corner."""
    own = storeys[weak]
    peak = int(own.V.argmax())
    last = peak + int(np.argmax(own.V[peak:] <= _END * own.peak))
    end = np.interp(_END * own.peak, own.V[[last, last - 1]], own.D[[last, last - 1]])
    shears = np.concatenate([each.loading_path[0] / share for each, share in zip(storeys, shares, strict=True)])
    corners = np.interp(shears * shares[weak], *own.loading_path)
    D = np.unique(np.concatenate([own.D[:last], corners, [end]]))
    return np.asarray(D[np.diff(D, append=np.inf) > _HAIR * 1e-3 * D])


def _roof_at(limit: float, own: Floats, storey_D: Floats) -> float | None:
    """The roof's displacement when one storey's, `own`, first reaches the limit."""
    if not (step := int(np.argmax(own >= limit * (1 - _HAIR)))):
        return None
    return float(np.interp(limit, own[step - 1 : step + 1], storey_D[:, step - 1 : step + 1].sum(axis=0)))
