"""The published evaluations of tests/cases/retrofit.toml, recomputed."""

import tempfile
import tomllib
from pathlib import Path

import twseismic
from twseismic.examples import example_path

_FILE = Path(__file__).parents[1] / "cases" / "retrofit.toml"
CASES = {case["id"]: case for case in tomllib.loads(_FILE.read_text(encoding="utf-8"))["case"]}


def rows(cases=None):
    """Yields source, source_zh, label, printed value and computed value. `Ap[3]` is that of step 3."""
    for case in cases or CASES.values():
        result = _evaluated(case)
        computed = result.values | (result.columns[0] if len(result.columns) == 1 else {})
        computed |= {f"P_sum {each.where}": each.value for each in result.checks[2].figures}
        computed |= {f"{name}[{at}]": value for at, step in enumerate(result.curve) for name, value in step.items()}
        printed = dict(case["printed"])
        for name, values in printed.pop("steps", {}).items():
            printed |= {f"{name}[{at}]": value for at, value in enumerate(values, start=1)}
        for label, value in printed.items():
            yield case["source"], case["source_zh"], label, float(value), computed[label]


def _evaluated(case):
    building = twseismic.load(example_path(case["example"])) if "example" in case else case["inputs"]
    with tempfile.TemporaryDirectory() as folder:
        if curve := case.get("curve"):
            path = Path(folder, "curve.csv")
            lines = [curve, *zip(*curve.values(), strict=True)]
            path.write_text("\n".join(",".join(map(str, line)) for line in lines), encoding="utf-8")
            building = building | {"pushover": building["pushover"] | {"curve": path}}
        return twseismic.retrofit(building, "2024").results[0]
