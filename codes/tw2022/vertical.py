"""2.18: the vertical force of the moderate and the maximum earthquake.

The clause says only that those of 2.10 may be adapted. So each is 2.10's own rule, with the vertical quantities.
"""

from collections.abc import Iterator, Mapping

from twseismic.engine import Declaration, Provision, Restated

_VERTICAL = ("T0_damped_v", "SaD_Tv", "SaDV", "Fuv", "SaDV_Fuv_m")
_FAR = {name: f"{name}_far" for name in ("SDS", "SD1", "T0_D", *_VERTICAL)}
_MAXIMUM = {"SDS": "SMS", "SD1": "SM1", "T0_D": "T0_M"} | dict(
    zip(_VERTICAL, ("T0_damped_v_M", "SaM_Tv", "SaMV", "FuvM", "SaMV_FuvM_m"), strict=True)
)
_AS_IN_2_18 = {"2.10.1": "2.18", "2.10.2": "2.18"} | {f"eq. 2-13{each}": "eq. " for each in "abc"}
_MAXIMUM_TABLES = {"table 2-5(a)": "table 2-5(b)", "table 2-7(a)": "table 2-7(b)"}


# fmt: off
def _again(using: Mapping[str, str], *, cite: Mapping[str, str], without: str = "") -> Iterator[Restated]:
    for name in _VERTICAL:
        if name != without:
            yield Restated(using[name], of=name, using=using, cite=cite, evidence="derived")


DECLARATIONS: list[Declaration] = [
    *_again(_FAR, cite={}),
    Restated("Vz_moderate", of="V_star", cite=_AS_IN_2_18, evidence="derived", using={
        "Fu": "Fuv", "SaD_Fu_m": "SaDV_Fuv_m", "Fu_far": "Fuv_far", "SaD_Fu_m_far": "SaDV_Fuv_m_far",
    }),
    *_again(_MAXIMUM, cite=_MAXIMUM_TABLES, without="Fuv"),
    Restated("FuvM", of="FuM", using={"R": "R_v", "T": "T_v"}, evidence="derived"),
    Restated("Vz_M", of="VM", using={"SaM_FuM_m": "SaMV_FuvM_m"}, cite=_AS_IN_2_18, evidence="derived"),
    Provision("Vz_design", "max(Vz, Vz_moderate, Vz_M)", clause="2.18", evidence="derived"),
]
