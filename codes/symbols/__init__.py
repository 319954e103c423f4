"""Every symbol that the editions share. One flat vocabulary serves files, the command line and Python."""

from twseismic.codes.symbols import (
    alternatives,
    building,
    chapters,
    derived_inputs,
    dynamics,
    factors,
    forces,
    irregularities,
    layers,
    site,
    storeys,
    systems,
    vertical,
)

_PARTS = (
    *(building, systems, derived_inputs, layers, site, forces, vertical, storeys, irregularities, dynamics, factors),
    *(alternatives, chapters),
)
SYMBOLS = [symbol for part in _PARTS for symbol in part.SYMBOLS]

REPORTED = (
    *("SDS", "SD1", "SMS", "SM1", "T0_D", "T0_M", "Fa_D", "Fv_D", "Fa_M", "Fv_M", "T_code", "Cu", "T", "SaD", "SaM"),
    *("Ra", "Fu", "FuM", "Z", "C", "ZC", "V", "V_star", "VM", "governs", "Vz", "Kz_column", "Ft", "V_drift"),
    "V_moment_frame",
)
"""What a result holds beside `V_design`, where the edition has it and the inputs allow."""

CHECKS = (*storeys.CHECKS, *irregularities.CHECKS)

ASKED_FOR_BY = {
    "storey": ("Fx", "Vx", "Mx"),
    "plan_width": ("Mt",),
    "basement": ("Fb", "Fb_moderate", "Fb_M"),
    "V_dynamic": ("dynamic_scale",),
    "vertical_earthquakes": ("Vz_design",),
}
"""To give one of these inputs is to ask for these results, of an edition that has them."""

SWITCHES = ("vertical_earthquakes", "elastic_basement", "cladding")
"""Flags that only ask for results, so that one given as false is as if it were left out."""

OF_A_LOG = ("vs30", "log_classes", "very_soft_layers")
"""What a result holds of a boring log, as far as the log settles it."""

TOLD_ACROSS_DIRECTIONS = {
    "irregularity_found": "irregular_across",
    "other_irregularity": "other_across",
    "mixed_systems": "mixed_systems",
    "torsion_found": "torsion_across",
    "plan_discontinuous": "plan_across",
    "members_offset": "offset_across",
    "off_the_axes": "skew_across",
    "R_bearing": "R_bearing_across",
}
"""What one direction finds, and the input of the other directions that it becomes."""

OF_A_SITE = (
    *("basin", "zone", "Z", "microzone", "SS_D", "S1_D", "SS_M", "S1_M", "faults", "NA_D", "NV_D", "NA_M", "NV_M"),
    *("SS_D_near", "S1_D_near", "SS_M_near", "S1_M_near", "vs30", "site_class"),
    *("SDS", "SD1", "SMS", "SM1", "T0_D", "T0_M"),
)
"""What an edition may say of a place, whatever stands there."""
