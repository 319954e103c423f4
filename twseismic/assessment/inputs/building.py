"""Reads and checks all that a building gives for its assessment. None of it depends on the edition."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from twseismic.assessment.inputs.fields import FieldReader, Read, missing, readers_of
from twseismic.assessment.inputs.measures import Jacket, JacketSection, Wall, read_jackets, read_sizing, read_walls
from twseismic.assessment.inputs.members import Member
from twseismic.assessment.inputs.placement import Placement
from twseismic.assessment.inputs.responses import HingeResponse, read_responses
from twseismic.assessment.inputs.schedule import default_domains, members_of, read_schedule, with_defaults
from twseismic.assessment.inputs.targets import read_displacement, read_target
from twseismic.codes.ncree import checks, preliminary
from twseismic.codes.symbols.building import LABEL
from twseismic.engine import Choice, Edition, InputError, Note, Number, PerRow, Text
from twseismic.inputs import e2k, teaspa
from twseismic.inputs.drifts import read_drifts_by_step
from twseismic.inputs.notes import collecting_notes
from twseismic.inputs.pushover.curves import Curve, read_curve
from twseismic.inputs.pushover.forces import AxialSums, read_axial_sums
from twseismic.inputs.sources import read_source
from twseismic.inputs.storeys.files import storey_sources

COUNTED = {"columns": "column", "beams": "beam", "walls": "wall", "braces": "brace"}
PUSHOVER_SYMBOLS = ("kappa", "drift_limit", "Vmax", "Ap", "Ac", "Sa_elastic", "Sd_elastic")
FLOOR_AREAS = PerRow("storey", Number("m2", above=0, most=1e6))
METHOD = Choice({"curve": ["曲線"], "storey": ["story", "樓層側推"]})
_COUNT = Number(least=0, most=1e6)
_STATUS = Choice({"pass": ["通過"], "review": ["待釐清"], "fail": ["不通過"]})


@frozen
class ReviewAnswer:
    """What the reviewer found."""

    status: str
    remark: str = ""
    by: str = ""


@frozen
class AssessmentInputs:
    pushover: Mapping[str, Any]
    preliminary: Mapping[str, float]
    model: Mapping[str, Any]
    columns: Sequence[Member]
    beams: Sequence[Member]
    joints: Sequence[Mapping[str, Any]]
    responses: Sequence[HingeResponse]
    answers: Mapping[int, ReviewAnswer]
    storeys_file: teaspa.File | None
    """TEASPA's file, if the storeys come from one, because it has a mode shape too."""
    placement: Placement
    walls: Sequence[Wall]
    jackets: Sequence[Jacket]
    sizing: JacketSection | None
    notes: Sequence[Note] = ()
    """The notes on how the files were read."""
    is_strengthened: bool = False
    """Whether the jackets are on `columns` already, and the added walls stand."""

    @property
    def is_pushed(self) -> bool:
        """Whether the curve is to come from the storey pushover."""
        return self.pushover.get("method") == "storey"

    @property
    def standing_walls(self) -> list[Wall]:
        return [each for each in self.walls if self.is_strengthened or not each.is_added]

    @property
    def has_measures(self) -> bool:
        return bool(self.jackets) or any(each.is_added for each in self.walls)

    def column_count(self, level: int) -> int:
        return sum(each.count for each in self.columns if each.level == level)

    @property
    def curve(self) -> Curve | None:
        return self.pushover.get("curve")

    @property
    def e2k(self) -> e2k.Model | None:
        return self.model.get("file")

    @property
    def axial_sums(self) -> AxialSums | None:
        return self.model.get("column_forces")


def read_assessment_inputs(
    written: Mapping[str, Any], folder: Path, rules: Edition, placement: Placement
) -> AssessmentInputs:
    """Raises one `InputError` with every fault."""
    with collecting_notes() as notes:
        return evolve(_read_all(written, folder, rules, placement), notes=notes)


def _read_all(written: Mapping[str, Any], folder: Path, rules: Edition, placement: Placement) -> AssessmentInputs:
    fields = FieldReader()

    def symbols(*names: str) -> dict[str, Read]:
        return {name: rules.symbols[name].domain.read for name in names}

    pushover = fields.table("pushover", written.get("pushover"), {
        "method": METHOD.read,
        "curve": lambda raw: read_curve(raw, folder),
        "drifts": lambda raw: read_drifts_by_step(read_source(raw, folder)),
        "point": read_target, "axial_failure": read_displacement, "mode_shape": _read_mode_shape,
        **symbols(*PUSHOVER_SYMBOLS),
    })  # fmt: skip
    model = fields.table("model", written.get("model"), {
        "file": lambda raw: e2k.read_model(read_source(raw, folder)),
        "column_forces": lambda raw: read_axial_sums(read_source(raw, folder)),
        "floor_areas": FLOOR_AREAS.read,
        **dict.fromkeys(COUNTED, _read_count),
    })  # fmt: skip
    areas = fields.table("preliminary", written.get("preliminary"), symbols(*preliminary.INPUTS))
    is_pushed = pushover.get("method") == "storey"
    defaults = fields.table("member_defaults", written.get("member_defaults"), readers_of(default_domains(rules)))
    schedules = (read_schedule(fields, kind, written, folder, rules) for kind in ("column", "beam"))
    columns, beams = (
        members_of(fields, with_defaults(fields, each, defaults), placement, rules, model.get("file"), is_pushed)
        for each in schedules
    )
    joints = [
        {"name": place}
        | fields.table(
            place, row, {"name": LABEL.read, **symbols("Mn_columns", "Mn_beams")}, ("Mn_columns", "Mn_beams")
        )
        for place, row in fields.rows("joint", written.get("joint"))
    ]
    responses = read_responses(fields, written.get("response"), folder, model.get("file"), columns)
    answers = _read_answers(fields, written.get("review"))
    walls = read_walls(fields, written.get("wall"), placement)
    jackets = read_jackets(fields, written.get("jacket"), rules, placement)
    sizing = read_sizing(fields, written.get("sizing"), rules)
    with fields.at("pushover"):
        _refuse_the_other_method(pushover, is_pushed, bool(jackets) or any(each.is_added for each in walls))
    fields.raise_problems()
    sources = storey_sources(written["storey_table"], folder) if written.get("storey_table") else []
    printed = next(filter(None, map(teaspa.read, sources)), None)
    return AssessmentInputs(
        pushover, areas, model, columns, beams, joints, responses, answers, printed, placement, walls, jackets, sizing
    )


def _refuse_the_other_method(pushover: Mapping[str, Any], is_pushed: bool, has_measures: bool) -> None:
    if is_pushed and (files := [key for key in ("curve", "drifts") if key in pushover]):
        raise missing(
            files[0], 'is not used by method = "storey", which builds its own curve. Remove one of the two.',
            'method = "storey" 會自行建立曲線，不使用此檔。兩者請擇一。',
        )  # fmt: skip
    if has_measures and not is_pushed:
        raise missing(
            "method", 'must be "storey" for jackets and added walls, as a curve from a file cannot show their effect. '
            "To use such a curve, remove them here and put them in the model.",
            '列有擴柱或增設牆時須為 "storey"，因外部之側推曲線無法反映其效果。'
            "若要採用外部曲線，請刪除所列之擴柱及增設牆，改建於分析模型中。",
        )  # fmt: skip


def _read_mode_shape(raw: Any) -> tuple[float, ...]:
    """ETABS gives a mode in either sign."""
    shape = PerRow("storey", Number()).read(raw)
    if not isinstance(shape, tuple) or not shape or not all(each * shape[-1] > 0 for each in shape):
        raise InputError.of(Text(
            "must be a list, bottom up, with one value for each floor and all of one sign.",
            "須為由下而上之數列，每層一個值，且正負號一致。",
        ))  # fmt: skip
    return tuple(map(abs, shape))


def _read_count(raw: Any) -> dict[str, float]:
    """The counts are by level. A count for the whole model has the empty name."""
    counts = {str(level): _COUNT.read(each) for level, each in (raw if isinstance(raw, Mapping) else {"": raw}).items()}
    if not all(each.is_integer() for each in counts.values()):
        raise InputError.of(Text("must be a whole number.", "須為整數。"))
    return counts


def _read_answers(fields: FieldReader, raw: Any) -> dict[int, ReviewAnswer]:
    readers: dict[str, Read] = {"check": Choice(dict.fromkeys(checks.TITLES, ())).read, "status": _STATUS.read}
    answers: dict[int, ReviewAnswer] = {}
    for place, row in fields.rows("review", raw):
        read = fields.table(place, row, readers | dict.fromkeys(["remark", "by"], LABEL.read), tuple(readers))
        with fields.at(f"{place}.check"):
            if read.get("check") in answers:
                raise InputError.of(Text("is answered twice. Keep one answer.", "同一項重複填答，請只保留一筆。"))
            if read.keys() >= readers.keys():
                answers[read["check"]] = ReviewAnswer(read["status"], read.get("remark", ""), read.get("by", ""))
    return answers
