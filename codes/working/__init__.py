"""The working: how a user's inputs reach the law. All editions share it.

It settles which input wins, what stands in for a missing one, what is refused, what a second reading would give, and
the factors of `--explain`. It has no citation and no evidence, and it may raise a note.

Each module's `declarations` looks at what an edition's law holds, never at which edition it is. So a new edition gets
the working that fits it, and one that lacks a rule says so.
"""

from collections.abc import Iterator

from twseismic.codes.working import (
    boring,
    building,
    components,
    dampers,
    detailing,
    devices,
    factors,
    forces,
    importance,
    irregularity,
    isolation,
    liquefaction,
    modelling,
    near_fault,
    nonbuilding,
    other_chapters,
    second_readings,
    site,
    spectra,
    storeys,
    systems,
    usual_values,
    zones,
)
from twseismic.engine import Declaration, Edition

_MODULES = (
    *(building, importance, zones, site, near_fault, boring, nonbuilding, systems, forces, storeys, irregularity),
    *(spectra, factors, other_chapters, components, isolation, dampers, devices, modelling, detailing),
    *(liquefaction, second_readings, usual_values),
)


def declarations(law: Edition) -> Iterator[Declaration]:
    for module in _MODULES:
        yield from module.declarations(law)
