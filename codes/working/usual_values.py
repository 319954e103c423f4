"""Given values that lie beyond any in the code. They are used, and a note says what the code's own would give."""

from collections.abc import Iterator

from twseismic.codes.tw2022.systems import SYSTEMS
from twseismic.codes.working.shorthand import alternative
from twseismic.engine import Case, Declaration, Edition, Note, Procedure, Table, Text, Working


def _largest(table: Table, column: str, within: str = "") -> float:
    return float(max(row[column] for row in table.rows if row[table.keys[0]].startswith(within)))


def _largest_of_its_table(nonbuilding: str, structures: Table) -> float:
    return _largest(structures, "R", within=nonbuilding.split()[0])


# fmt: off
_FORCES = {"V_design": Text("the design base shear", "設計水平總橫力")}


def _beyond(name: str, shown: str, forces: list[str], source: Text) -> Iterator[Declaration]:
    suffix = f"largest_{name}"
    for force in forces:
        statement = Text(
            "The given {name} of {given} is used, but it is above any value in {source}. "
            "With {name} = {largest}, {force} is {other}.",
            "採用給定之 {name} = {given}，但已超過{source}之最大值。若取 {name} = {largest}，{force} 為 {other}。",
        ).fill(name=shown, source=source, force=_FORCES.get(force, force),
               given=f"{{{name}}}", largest=f"{{{name}_largest}}", other=f"{{{force}_{suffix}}}")
        yield from alternative(force, suffix, Note("limit", statement, unsafe=True), **{name: f"{name}_largest"},
                               when=f"given({name}) and {name} > {name}_largest")


def declarations(law: Edition) -> Iterator[Declaration]:
    def held(*forces: str) -> list[str]:
        return [name for name in forces if name in law.provisions]

    # The tables that are held all have one largest R, so it serves for the editions between them too.
    of_a_building = Case(str(_largest(law.tables.get("systems", SYSTEMS), "R")))
    by_chapter_5 = [Case(Procedure(_largest_of_its_table), when="given(nonbuilding)")] if held("Vh") else []
    yield Working("R_largest", cases=[*by_chapter_5, of_a_building])
    yield from _beyond("R", "R", held("V_design", "Vh"), Text("the code's table", "規範表列"))

    yield Working("alpha_y_largest", cases=[Case("1.2", when="given(frame) and frame == 'steel'"), Case("1.5")])
    yield from _beyond("alpha_y", "αy", held("V_design", "Vh", "VS"),
                       Text("the commentary to 2.9 for this kind of structure", " 2.9 節解說所列此類構造"))
    if held("Fph"):
        yield Working("Rp_largest", Procedure(lambda components: _largest(components, "Rp")))
        yield from _beyond("Rp", "Rp", ["Fph"], Text("tables 4-1 and 4-2", "表 4-1、4-2 "))
