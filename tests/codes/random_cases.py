"""Inputs of every sort: mostly sound, but some lacking, contradictory or out of range."""

from tests.helpers import COEFFICIENTS, FACTORS, FRAME, NEAR
from twseismic.engine import Choice, Number
from twseismic.engine.declarations.domains import of_one_value

SITES = [
    COEFFICIENTS, COEFFICIENTS | FACTORS | NEAR, {"microzone": 2}, {"location": "臺北市大安區學府里"},
    {"location": "宜蘭縣蘇澳鎮"}, {"location": "臺北市士林區天母里"}, {"location": "霧峰區", "fault_distance": 4.0},
    {"location": "花蓮市", "fault_distance": 9.0},
]  # fmt: skip
STOREYS = {"storey": [{"height": 3.5, "weight": 400.0}] * 3, "hn": None, "W": None}
DAMPER = {"type": "viscous", "count": 4, "angle": 31.0, "C": 300.0}
EXTRAS = [
    {"T_dyn": 0.6}, {"T_dyn": 2.0, "T_v": 0.2}, {"hn": 60.0}, {"R": None, "system": "3.1.2"}, {"damping": 0.04},
    STOREYS, STOREYS | {"drift_max": 0.012, "drift_avg": [0.009] * 3, "V_analysis": 90.0, "plan_width": 20.0},
    STOREYS | {"stiffness": [3e4] * 3, "strength": [300.0] * 3, "irregular_geometry": False, "regular": True},
    STOREYS | {"T_dyn": 0.5, "stiffness": 3e4, "damper": [DAMPER | {"storey": each} for each in (1, 2, 3)]},
    {"system": "4.2.2"}, {"R": None, "system": "3.1.1", "frame": "other", "R_bearing_across": 3.2},
    {"basement": [{"depth": 4.0, "weight": 900.0}]}, {"site_class": None, "vs30": 250.0},
]  # fmt: skip
FAULTS = [{"R": None}, {"hn": -1}, {"site_class": 9}, {"Hn": 3}, {"W": 1e308, "I": 1e9}, {"strength": [1, 2]}]


def random_case(edition, names, values):
    """`names` draws which inputs are given, and `values` draws what they are."""
    case = FRAME | {"site_class": values.randint(1, 3), "Z": 0.23} | names.choice(SITES)
    for extra in names.sample(EXTRAS, names.randint(0, 2)):
        case |= extra
    case = _varied(case, values)
    free = [edition.symbols[name] for name in sorted(edition.concepts & edition.symbols.keys())]
    for symbol in names.sample([each for each in free if not each.internal], names.choice([0, 1, 1, 4])):
        match of_one_value(symbol.domain):
            case Choice(options):
                case[symbol.name] = values.choice(list(options))
            case Number():
                case[symbol.name] = values.uniform(0.05, 2)
    return case | (names.choice(FAULTS) if names.random() < 0.15 else {})


def _varied(given, draw):
    if isinstance(given, dict):
        return {name: _varied(each, draw) for name, each in given.items()}
    if isinstance(given, list):
        return [_varied(each, draw) for each in given]
    return given * draw.choice([1, draw.uniform(1, 1.6)]) if isinstance(given, float) else given
