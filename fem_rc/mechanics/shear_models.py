"""Published models of shear resistance, with no safety factors of their own. N, mm, MPa."""

from math import radians, sqrt
from typing import NamedTuple

import numpy as np

from fem_rc.mechanics.web import LEVER_ARM, Web

AGGREGATE = 16.0
"""The assumed size of the coarse aggregate."""
STRUT_DEPTH = 500.0
"""A deeper strut weakens with the fourth root of d, as in the JSCE's rule for deep beams."""
FIRST_DECAY = 0.005
"""The chord rotation up to which the resistance is whole."""


class Actions(NamedTuple):
    """What acts on sections, and the chord that is in tension there.

    They are arrays of one shape, but a chord that is the same everywhere has numbers.
    """

    axial: np.ndarray
    shear: np.ndarray
    """By size, like `moment`."""
    moment: np.ndarray
    span: np.ndarray
    """The shear span."""
    d: np.ndarray
    flexibility: np.ndarray
    """1/EA of the chord, and 0 where there is none."""
    prestress: np.ndarray | float
    """In the chord."""


def without_stirrups(web: Web, on: Actions) -> np.ndarray:
    """The critical shear crack theory (Muttoni and Fernández Ruiz 2008).

    V = bw·d·√fc / (3·(1 + 120·ε·d/(16 + dg))). ε lies 0.6d deep and d/2 from the greater moment,
    and is 0.41 of the bars' strain. Cracks in strong concrete run through the aggregate.
    """
    aggregate = AGGREGATE * min(60 / web.fc, 1.0) ** 2
    relief = on.shear * (on.d / 2)
    moment = np.maximum(on.moment - relief, relief)
    pull = np.maximum(moment / (LEVER_ARM * on.d) + on.axial / 2 - on.prestress, 0.0)
    opening = 0.41 * 120 / (16 + aggregate) * pull * on.flexibility * on.d
    return web.width * sqrt(web.fc) / 3 * on.d / (1 + opening)


def with_stirrups(web: Web, on: Actions) -> tuple[np.ndarray, np.ndarray]:
    """The concrete's part and the stirrups' (Bentz, Vecchio and Collins 2006; CSA A23.3).

    V = β·√fc·bw·z + (Av·fy/s)·z·cot θ, with β = 0.4/(1 + 1500εx), θ = 29° + 7000εx and √fc ≤ 8.
    εx = (M/z + V + N/2)/(2EA), at z from the greater moment, lies between 0 and 3‰.
    """
    z = LEVER_ARM * on.d
    pull = np.maximum(on.moment / z, 2 * on.shear) + on.axial / 2 - on.prestress
    strain = (pull * (on.flexibility / 2)).clip(0.0, 0.003)
    concrete = 0.4 * min(sqrt(web.fc), 8.0) * web.width * z / (1 + 1500 * strain)
    return concrete, web.stirrup_strength * z / np.tan(radians(29) + radians(7000) * strain)


def web_cracking(web: Web, area: float, compression: np.ndarray) -> np.ndarray:
    """The shear at which the principal tension reaches ft (EN 1992-1-1:2004, 6.4).

    `area` is bw·h. I·bw/S is taken as two thirds of it, which is exact for a rectangle.
    """
    return 2 / 3 * area * np.sqrt(np.maximum(web.ft * (web.ft + compression), 0.0))


def web_crushing(web: Web, on: Actions) -> np.ndarray:
    """0.25·fc·bw·z (CSA A23.3)."""
    return 0.25 * web.fc * web.width * LEVER_ARM * on.d


def strut(web: Web, on: Actions, deeper: np.ndarray, plate: np.ndarray) -> np.ndarray:
    """The softened strut-and-tie model (Hwang and Lee 2002; Hwang et al. 2017).

    V = K·ζ·fc·bw·√(c² + lb²)·sin θ, with tan θ = (d − c/3)/a. The depth c is that of the cracked
    elastic section, and `deeper` by that. K = tanᴬθ + cotᴬθ − 1 + 0.14B is the gain from stirrups,
    with A and B equal to 12 and 30 times ρv·fy/fc, up to 1. ζ is from Zhang and Hsu (1998), at a
    strain of 5‰ across the strut, or 3‰ more than the chord's.
    """
    softness = web.Ec * web.width * on.d * on.flexibility
    cracked = np.where(softness > 0.0, 2 / (1 + np.sqrt(1 + 2 * softness)), 0.0) * on.d
    depth = np.clip(cracked + deeper, 0.0, on.d)
    slope = (on.d - depth / 3) / on.span
    ties = web.stirrup_strength / (web.width * web.fc)
    # Stirrups do not cross a strut that is steeper than 45° any better.
    spread = np.clip(slope, 0.1, 1.0) ** min(12 * ties, 1.0)
    gain = np.minimum(spread + 1 / spread - 1 + 0.14 * min(30 * ties, 1.0), 1.64)
    pull = on.shear * on.span / (LEVER_ARM * on.d) + on.axial / 2 - on.prestress
    strain = 0.003 + np.maximum(pull * on.flexibility, 0.002)
    softening = min(5.8 / sqrt(web.fc), 0.9) / np.sqrt(1 + 400 * strain)
    size = np.minimum(np.sqrt(np.sqrt(STRUT_DEPTH / on.d)), 1.0)
    force = gain * size * softening * web.fc * web.width * np.sqrt(depth**2 + plate**2)
    return force * slope / np.sqrt(1.0 + slope**2)


def axial_strut(web: Web, on: Actions, area: float, height: float) -> np.ndarray:
    """P·(h − c)/2a, with P ≤ 0.55·A·fc (Priestley, Verma and Xiao 1994; EN 1998-3, A.12).

    The depth in compression is c = (0.25 + 0.85·P/(A·fc))·h (Paulay and Priestley 1992).
    """
    squash = (on.axial / (-area * web.fc)).clip(0.0, 0.55)
    return area * web.fc * height / 2 * squash * (0.75 - 0.85 * squash) / on.span


def rotation_at_shear(web: Web, shear: np.ndarray, compression: np.ndarray) -> np.ndarray:
    """The drift of a column that fails in shear (Elwood and Moehle 2005).

    θ = 0.03 + 4ρv − v/(40√fc) − σ/(40·fc) ≥ 0.01, with v = V/(bw·d) and σ the mean compression.
    """
    stress = shear / (web.width * web.main.d)
    return np.maximum(_with_no_shear(web, compression) - stress / (40 * sqrt(web.fc)), 0.01)


def shear_at_rotation(
    web: Web, d: np.ndarray, compression: np.ndarray, rotation: np.ndarray
) -> np.ndarray:
    """The same, solved for the shear."""
    return 40 * sqrt(web.fc) * web.width * d * (_with_no_shear(web, compression) - rotation)


def _with_no_shear(web: Web, compression: np.ndarray) -> np.ndarray:
    return 0.03 + 4 * web.stirrup_area / web.width - np.maximum(compression, 0.0) / (40 * web.fc)


def least_share(rotation: np.ndarray) -> np.ndarray:
    """What a hinge always leaves of the resistance: 0.7 (Sezen and Moehle 2004).

    Elwood and Moehle's columns had lost a fifth of their load at 1% at the earliest, so this
    share is whole up to half that rotation.
    """
    return (1.3 - 0.3 / FIRST_DECAY * rotation).clip(0.7, 1.0)
