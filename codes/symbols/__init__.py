"""Every symbol that the editions share. One flat vocabulary serves files, the command line and Python."""

from twseismic.codes.symbols import building, forces, site

SYMBOLS = [*building.SYMBOLS, *site.SYMBOLS, *forces.SYMBOLS]

REPORTED = [
    "SDS",
    "SD1",
    "SMS",
    "SM1",
    "T0_D",
    "T0_M",
    "Fa_D",
    "Fv_D",
    "Fa_M",
    "Fv_M",
    "T_code",
    "Cu",
    "T",
    "SaD",
    "SaM",
    "Ra",
    "Fu",
    "FuM",
    "Z",
    "C",
    "ZC",
    "V",
    "V_star",
    "VM",
    "Vz",
    "Ft",
]
"""What a result holds beside `V_design`, where the edition has it and the inputs allow."""

OF_A_SITE = (
    *("basin", "zone", "Z", "microzone", "SS_D", "S1_D", "SS_M", "S1_M", "faults", "NA_D", "NV_D", "NA_M", "NV_M"),
    *("SS_D_near", "S1_D_near", "SS_M_near", "S1_M_near", "site_class", "SDS", "SD1", "SMS", "SM1", "T0_D", "T0_M"),
)
"""What an edition may say of a place, whatever stands there."""
