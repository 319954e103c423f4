"""Small made-up frames, described as their drawings would describe them."""

import twseismic

DRAWN = {
    "name": "C1", "h": 30, "b": 50, "bars": "8-#6", "bars_along_h": 3, "hoops": "#3@25",
    "fc": 210, "fy": 2800, "fyt": 2800, "cover": 4, "beam_depth": 60,
}  # fmt: skip
JACKET = {"thickness": 15, "bars": "8-D19", "bars_along_h": 3, "hoops": "D13@10", "fy": 4200, "fyt": 2800, "cover": 4}


def frame(*columns, storeys=2, weight=150, SDS=0.7, **keys):
    return {
        "SDS": SDS, "SD1": 0.6 * SDS, "I": 1.25,
        "storey": [{"name": f"{at + 1}F", "height": 3.6, "weight": weight} for at in range(storeys)],
        "column": [DRAWN | {"storeys": "all", "count": 8} | each for each in columns or [{}]],
        "pushover": {"method": "storey", "kappa": 0.33},
    } | keys  # fmt: skip


def results(*columns, size=False, **keys):
    return twseismic.retrofit(frame(*columns, **keys), size=size).results
