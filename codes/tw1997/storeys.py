"""What this edition asks beyond the base shear. Little of it is held."""

from twseismic.codes.tw2006.drift import DRIFT, DRIFT_RATIO
from twseismic.codes.tw2006.irregularity import R_BY_STOREY, TALL
from twseismic.codes.tw2006.storeys import DISTRIBUTION, STATICS
from twseismic.engine import (
    Criterion,
    Declaration,
    Provision,
)

# fmt: off
DECLARATIONS: list[Declaration] = [
    *(provision.borrowed(clause="2") for provision in DISTRIBUTION),
    *(provision.borrowed(clause="2", evidence="derived") for provision in (*STATICS, DRIFT_RATIO)),
    Provision("V_drift", "V_design", clause="2", evidence="unconfirmed"),
    DRIFT.borrowed(clause="2"),
    R_BY_STOREY.borrowed(clause="2.6", evidence="official"),
    # From the parent regulation.
    Provision("dynamic_analysis", Criterion(TALL, met="not required", unmet="required"),
              clause="3", evidence="official"),
]
