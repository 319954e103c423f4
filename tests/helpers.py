import pytest

import twseismic

EDITIONS = ["1997", "1999", "2006", "2011", "2020-vs30", "2022", "2024"]
FROM_2006 = EDITIONS[2:]

FRAME = {"hn": 15, "frame": "rc", "I": 1.0, "R": 4.0, "alpha_y": 1.5, "W": 1420}
COEFFICIENTS = {"SS_D": 0.7, "S1_D": 0.4, "SS_M": 0.9, "S1_M": 0.55}
FACTORS = {"NA_D": 1.1, "NV_D": 1.1, "NA_M": 1.05, "NV_M": 1.15}
NEAR = {"SS_D_near": 0.9, "S1_D_near": 0.5, "SS_M_near": 1.1, "S1_M_near": 0.7}


def evaluate(edition, *parts, outputs=None, **inputs):
    merged = {name: value for part in (*parts, inputs) for name, value in part.items()}
    return twseismic.edition(edition).evaluate(outputs, **merged)


def value(edition, name, *parts, **inputs):
    return evaluate(edition, *parts, outputs=[name], **inputs).values[name]


def refusal(edition, *parts, **inputs):
    with pytest.raises(twseismic.InputError) as caught:
        evaluate(edition, *parts, **inputs)
    return caught.value


def notes(result, kind):
    return " | ".join(note.text for note in result.notes if note.kind == kind)


def storeys(*weights, height=3):
    return {"storey": [{"height": height, "weight": weight} for weight in weights], "hn": None, "W": None}


def column(result, name):
    return [storey[name] for storey in result.storeys]
