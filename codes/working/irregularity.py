"""Which irregularities the inputs show, and what is taken for those that they do not."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import any_given, not_held, reads, requires
from twseismic.codes.working.storeys import EDGES_GIVEN
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Text,
    Working,
)

# fmt: off
_ASKED_FOR_BY = {
    "geometric_irregularity": ["system_width"],
    "in_plane_discontinuity": ["in_plane_offset", "offset_member_length"],
    "reentrant_corner": ["projection", "plan_length"],
    "diaphragm_opening": ["opening_area", "diaphragm_area"],
    "diaphragm_change": ["diaphragm_stiffness"],
    "out_of_plane_discontinuity": ["out_of_plane_offset"],
    "nonparallel_system": ["skew_angle"],
    "eccentric_mass": ["mass_eccentricity"],
}
"""The checks that follow from a building's dimensions, and the inputs of each."""


def _told(*flags: str) -> str:
    return " or ".join(f"given({each}) and {each}" for each in flags)


def _by_dimensions(law: Edition) -> Iterator[Declaration]:
    def found(*checks: str, verdict: str = "irregular") -> str:
        tests = [f"{any_given(*_ASKED_FOR_BY[each])} and {each}.verdict == '{verdict}'" for each in checks]
        return " or ".join(tests) if "reentrant_corner" in law.provisions else "False"

    yield from (requires(check, any_given(*inputs)) for check, inputs in _ASKED_FOR_BY.items())
    yield Working("penthouse_storeys", cases=[Case("0")])
    yield Working("irregularity_found", (
        f"{_told('irregular_across', 'irregular_geometry')}"
        " or given(stiffness) and soft_storey.verdict == 'irregular'"
        " or given(storey) and mass_irregularity.verdict == 'irregular'"
        f" or {_told('torsion_across')} or torsion_found"
        f" or {found('geometric_irregularity')}"
    ))
    # What makes a building irregular, though 3.1 does not list it.
    yield Working("other_irregularity", (
        f"{_told('other_across')} or given(regular) and not regular"
        " or (given(strength) or given(strength_bare))"
        " and (weak_storey.verdict == 'fail' or weak_storey.verdict == 'excused')"
        f" or {found(*(each for each in _ASKED_FOR_BY if each != 'geometric_irregularity'))}"
    ))
    yield Working("geometry_known", f"given(irregular_geometry) or {found('geometric_irregularity', verdict='pass')}")
    if "reentrant_corner" not in law.provisions:
        yield not_held("dimensions", Text("irregular plans and elevations", "平面及立面幾何不規則性"), *_DIMENSIONS)
        return
    in_plan = found("reentrant_corner", "diaphragm_opening", "diaphragm_change", "out_of_plane_discontinuity")
    yield Working("plan_discontinuous", f"{_told('plan_across', 'torsion_across')} or torsion_found or {in_plan}")
    yield Working("members_offset",
                  f"{_told('offset_across')} or {found('in_plane_discontinuity', 'out_of_plane_discontinuity')}")
    yield Working("load_path_discontinuous", "plan_discontinuous or members_offset")
    yield Working("off_the_axes", f"{_told('torsion_across')} and torsion_found or {_told('skew_across')}"
                                  f" or {found('nonparallel_system')}")


_DIMENSIONS = [name for inputs in _ASKED_FOR_BY.values() for name in inputs]
_IRREGULARITIES: list[Declaration] = [
    *(requires(name, "given(stiffness)") for name in ("soft_storey", "extremely_soft_storey")),
    requires("mass_irregularity", "given(storey)"),
    requires("torsional_irregularity", EDGES_GIVEN),
    requires("strength_to_add", "given(strength)"),
    # It is compulsory from two storeys, so without strengths it reads "not checked". So does 3.1 without storeys.
    requires("weak_storey", any_given("strength", "strength_bare") + " or not given(storey) or count(storey) >= 2"),

    Working("torsion_found", f"{EDGES_GIVEN} and torsional_irregularity.verdict == 'irregular'"),
    Working("irregular_for_dynamics", cases=[
        Case("True",  when="irregularity_found"),
        Case("False", when="given(regular) and regular"),
        Case("False", when=f"geometry_known and given(stiffness) and {EDGES_GIVEN}"
                           " and torsional_irregularity.verdict == 'pass'"),
        Case(Refusal(needs=["irregular_geometry"], wording=Text(
            "it is not known whether the building has an irregularity that 3.1 lists. Give stiffness, the edge drifts "
            "and system_width or irregular_geometry; or, if it has none at all, regular = true.",
            "無法判定是否具 3.1 節所列之不規則性。請填 stiffness、側邊層變位，及 system_width 或 irregular_geometry；"
            "若無任何不規則性，填 regular = true。",
        ))),
    ]),
    Working("mixed_systems", cases=[
        Case("True", when="given(storey_R) and least(storey_R) < largest(storey_R)"),
        Case("False"),
    ]),
    Working("irregular", "irregularity_found or other_irregularity or not regular"),

    Check("five_storeys", on="dynamic_analysis", when="count(storey) == 5 and hn <= 20 and irregular_for_dynamics",
          then=Note("ambiguous", Text(
              "Clause 3.1 can be read as from five storeys, or above five. The stricter reading is taken.",
              "3.1 節「5 層以上」是否含 5 層有疑義，此處從嚴認定。",
          ))),
    Check("regular_against_checks", on="V_design",
          when="given(regular) and regular and (irregularity_found or other_irregularity)",
          then=Note("ambiguous", Text(
              "The building is given as regular, but an irregularity is found. It is treated as irregular.",
              "原列為規則性建築物，但檢核結果具不規則性，故以不規則性建築物處理。",
          ))),
]

_WALLS_COUNTED = Working("walls_count", before=[
    Case("True", when="not " + any_given("strength", "strength_bare")),
    Case("True", when="not given(strength_bare)", note=Note("assumed", Text(
        "Non-structural walls are counted in every storey. This edition counts them only where a storey has under 80 "
        "% of the wall area above it.",
        "各層均計入非結構牆；本版僅於牆量少於上層 80% 時計入。",
    ), advice=Text("Give strength_bare and wall_area.", "請填 strength_bare 及 wall_area。"))),
])

_NOT_HELD: list[Declaration] = [
    requires("strength_to_add", "given(strength)"),
    requires("dynamic_analysis", "given(storey) or hn >= 50"),
    Check("dynamics_by_height_only", on="dynamic_analysis", when="dynamic_analysis.verdict == 'not required'",
          then=Note("limit", Text(
              "This edition's rule on dynamic analysis of irregular buildings is not held: only height is checked.",
              "未收錄本版不規則性建築物是否須動力分析之規定，僅檢核高度及層數。",
          ), unsafe=True)),
    not_held("irregularity", Text("irregular and weak storeys", "不規則性及弱層"),
             "stiffness", "strength", "strength_bare", "drift_avg", "displacement_avg", "regular",
             "irregular_geometry", *_DIMENSIONS),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    yield requires("R_by_storey", "given(storey_R)")
    yield from [*_IRREGULARITIES, *_by_dimensions(law)] if "soft_storey" in law.provisions else _NOT_HELD
    if reads(law, "walls_count", "wall_area"):
        yield _WALLS_COUNTED
