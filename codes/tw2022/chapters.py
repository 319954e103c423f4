"""Chapters 4, 5, 9 and 10, which are held from this edition on."""

from twseismic.codes.common.other_chapters import HELD
from twseismic.codes.tw2022 import (
    components,
    damper_design,
    damper_modes,
    damping,
    devices,
    isolation,
    isolation_checks,
    nonbuilding,
    prototype_test,
)

MISPRINTS = [nonbuilding.SAME_NUMBER_OTHER_ITEM, damper_design.CITES_THE_BASEMENT, damper_modes.NAMES_THE_WRONG_TYPE]

DECLARATIONS = [
    *HELD,
    *nonbuilding.DECLARATIONS,
    *isolation.DECLARATIONS,
    *isolation_checks.DECLARATIONS,
    *damping.DECLARATIONS,
    *damper_design.DECLARATIONS,
    *damper_modes.DECLARATIONS,
    *components.DECLARATIONS,
    *prototype_test.DECLARATIONS,
    *devices.DECLARATIONS,
    *MISPRINTS,
]
