"""On this site SDS = 0.7, SD1 = 0.4, SMS = 0.9 and SM1 = 0.55, so the corners are 0.571 s and 0.611 s."""

import numpy as np

from tests.helpers import COEFFICIENTS, NEAR

G = 9.80665
SITE = COEFFICIENTS | {"site_class": 1, "fault_distance": "far"}
NEAR_A_FAULT = COEFFICIENTS | NEAR | {"site_class": 1}
FRAME = SITE | {"frame": "steel", "I": 1, "R": 4, "alpha_y": 1.2, "T_v": 0.2}


def floors(*weights):
    return {"storey": [{"height": 4, "weight": weight} for weight in weights]}


def dampers(*storeys, **properties):
    return [{"storey": storey, "type": "viscous", "count": 1, "angle": 0} | properties for storey in storeys]


def verdicts(result):
    return {name: finding.verdict for name, finding in result.checks.items()}


def harmonic(cycles=5, points=200, amplitude=0.05, phase=0.0):
    """Time, displacement and velocity at a period of 1 s."""
    time = np.arange(cycles * points + 1) / points
    angle = 2 * np.pi * time + phase
    return time, amplitude * np.sin(angle), 2 * np.pi * amplitude * np.cos(angle)


def bilinear(displacement, k=5000, Fy=50, k_post=100):
    strength, held, last, forces = Fy * (1 - k_post / k), 0.0, 0.0, []
    for now in displacement:
        held, last = min(max(held + (k - k_post) * (now - last), -strength), strength), now
        forces.append(held + k_post * now)
    return np.array(forces)


def record(time, displacement, force, noise=0.0, seed=0):
    """`noise` is a standard deviation, as a share of each channel's peak."""
    random = np.random.default_rng(seed)
    noisy = [each + noise * abs(each).max() * random.normal(size=len(time)) for each in (displacement, force)]
    columns = {"time": time, "displacement": noisy[0], "force": noisy[1]}
    return {"test_record": columns, "test_force_unit": "tf", "test_length_unit": "m"}
