"""Tables 1-1 and 1-2: the irregularities that follow from a building's dimensions."""

from twseismic.engine import Criterion, Declaration, Provision, Requirement


# fmt: off
def _regular(name: str, table: str, *requirements: Requirement, over: str = "") -> Provision:
    return Provision(name, Criterion(requirements, over=over, unmet="irregular"), clause="1.6", table=table,
                     commentary=not table, evidence="official")


DECLARATIONS: list[Declaration] = [
    _regular("geometric_irregularity", "1-1",
             Requirement("system_width <= 1.3 * above(system_width)", unit="m",
                         when="storeys_up > 1 + penthouse_storeys"),
             Requirement("system_width <= 1.3 * below(system_width)", unit="m",
                         when="sum_down(1) > 1 and storeys_up > penthouse_storeys"), over="storey"),
    _regular("in_plane_discontinuity", "1-1", Requirement("in_plane_offset <= offset_member_length", unit="m")),

    _regular("reentrant_corner", "1-2", Requirement("projection <= 0.15 * plan_length", unit="m")),
    _regular("diaphragm_opening", "1-2", Requirement("opening_area <= 0.50 * diaphragm_area", unit="m2"),
             over="storey"),
    _regular("diaphragm_change", "1-2",
             Requirement("abs(diaphragm_stiffness - below(diaphragm_stiffness))"
                         " <= 0.50 * min(diaphragm_stiffness, below(diaphragm_stiffness))",
                         when="sum_down(1) > 1", unit="tf/m"), over="storey"),
    _regular("out_of_plane_discontinuity", "1-2", Requirement("out_of_plane_offset <= 0", unit="m")),
    _regular("nonparallel_system", "1-2", Requirement("skew_angle <= 0")),
    # This one is in no table, but in the commentary.
    _regular("eccentric_mass", "", Requirement("mass_eccentricity <= 0.10 * plan_width", unit="m"), over="storey"),
]
