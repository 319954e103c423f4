"""9.3.3, 9.3.4: the floors under the forces and displacements of an isolated building's dynamic analysis."""

from twseismic.engine import Case, Declaration, Provision, Restated

_REDUCED = {name: f"{name}_reduced" for name in ("DD", "DM", "DTD")} | {"DTM_uncapped": "DTM_reduced_uncapped"}
_IN_9_3_4 = {"9.2.3.2": "9.3.4"}


# fmt: off
def _force_floor(name: str, clause: str, regular: str, irregular: str) -> Provision:
    return Provision(name, clause=clause, evidence="official", cases=[
        Case(f"max({irregular} * VS_unfloored, VS_floor)", when="isolated_irregular"),
        Case(f"max({regular} * VS_unfloored, VS_floor)",   when="not isolated_irregular"),
    ])


def _displacement_floor(level: str, share: str, equation: str) -> list[Declaration]:
    """The reduction by the fixed-base period is allowed, not required."""
    centre, total = f"D{level}", f"DT{level}"
    return [
        Provision(f"{centre}_reduced", f"{centre} / sqrt(1 + (T / Te{level})^2)",
                  clause="9.3.4", equation=equation, evidence="official"),
        Provision(f"{total}_dynamic_min", clause="9.3.4", evidence="official", cases=[
            Case(f"{share} * {total}_reduced", when="fixed_base_period_known"),
            Case(f"{share} * {total}",         when="not fixed_base_period_known"),
        ]),
        Provision(f"{total}_adjusted", clause="9.3.4", evidence="official", cases=[
            Case(f"max({total}_dynamic, {total}_dynamic_min)", when="displacements_analysed"),
            Case(total, when="not displacements_analysed", clause="9.2.3.2"),
        ]),
    ]


DECLARATIONS: list[Declaration] = [
    Provision("Vb_dynamic_min", "0.90 * Vb", clause="9.3.3", evidence="official"),
    _force_floor("VS_spectrum_min", "9.3.3.1", regular="0.80", irregular="1.00"),
    _force_floor("VS_history_min",  "9.3.3.2", regular="0.60", irregular="0.80"),
    Provision("Vb_adjusted", "max(V_dynamic / 0.8, Vb_dynamic_min)", clause="9.3.3", evidence="official"),
    Provision("VS_adjusted", clause="9.3.3", evidence="official", cases=[
        Case("max(V_dynamic, VS_spectrum_min)", when="not time_history", clause="9.3.3.1"),
        Case("max(V_dynamic, VS_history_min)",  when="time_history",     clause="9.3.3.2"),
    ]),

    *_displacement_floor("D", share="0.90", equation="9-11a"),
    *_displacement_floor("M", share="0.80", equation="9-11b"),
    Restated("DTD_reduced", of="DTD", using=_REDUCED, cite=_IN_9_3_4),
    Restated("DTM_reduced_uncapped", of="DTM_uncapped", using=_REDUCED, cite=_IN_9_3_4),
    Restated("DTM_reduced", of="DTM", using=_REDUCED, cite=_IN_9_3_4),
]
