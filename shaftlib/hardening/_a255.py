"""Hardness from chemistry: the calculation of ASTM A255, and the hardness of single phases."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from shaftlib._arrays import FloatArray, Values, floats, plain
from shaftlib.checks import InputError
from shaftlib.steel._scales import TABLE_HRC, TABLE_HV

Composition = Mapping[str, float]

ELEMENTS = ("C", "Mn", "Si", "Cr", "Ni", "Mo", "Cu", "V", "Zr", "B")
_IDLE = ("P", "S", "Al", "N", "Ti", "Nb", "Sn", "Pb", "Ca", "O", "H", "As", "Sb", "Co", "W", "Fe")
_MOST_PCT = {"C": 1.2, "Mn": 2.5, "Si": 2.5, "Cr": 3.5, "Ni": 5, "Mo": 1.2, "V": 0.5, "Cu": 1}
_VALID = {
    "C": (0.1, 0.7),
    "Mn": (0.5, 1.65),
    "Si": (0.15, 0.6),
    "Cr": (0, 1.35),
    "Ni": (0, 1.5),
    "Mo": (0, 0.55),
    "Cu": (0, 0.35),
    "V": (0, 0.2),
}
DIAMETERS_MM = (25.4, 177.8)
# Distance in sixteenths of an inch, the ideal diameter in inches above which the factor is 1, and
# the factor's polynomial in that diameter.
# fmt: off
_DIVIDING = floats([
    [2, 2.1, 4.68961, -11.00832, 13.83314, -8.80283, 2.78698, -0.3488],
    [3, 3.1, 2.34904, -0.28254, -1.42995, 1.16697, -0.33813, 0.03403],
    [4, 4.1, 5.66795, -6.14648, 3.52874, -1.06026, 0.16301, -0.01015],
    [5, 4.4, 4.52902, -2.90739, 0.986508, -0.163586, 0.012095, -0.000257202],
    [6, 5.0, 4.39436, -2.16072, 0.56027, -0.08145, 0.0084, -0.000530827],
    [7, 5.3, 4.15002, -1.43154, 0.00235893, 0.112947, -0.0237546, 0.00150903],
    [8, 5.6, 4.44473, -1.79085, 0.24617, 0.03378, -0.01189, 0.000841843],
    [9, 5.8, 4.95421, -2.43521, 0.62983, -0.07914, 0.00399154, -1.20363e-05],
    [10, 6.1, 5.3161, -2.80977, 0.84183, -0.141781, 0.0130138, -0.000512388],
    [12, 6.6, 5.63649, -2.89264, 0.90309, -0.17297, 0.01881, -0.00086593],
    [14, 7.0, 5.83176, -2.99646, 0.94088, -0.17734, 0.0183885, -0.000790018],
    [16, 7.0, 6.06952, -3.15198, 0.99297, -0.1801, 0.0172029, -0.000664079],
    [18, 7.0, 7.32018, -4.60605, 1.68442, -0.338443, 0.0345114, -0.00138927],
    [20, 7.0, 7.81382, -5.10022, 1.92141, -0.394591, 0.040784, -0.00165327],
    [24, 7.0, 9.18138, -6.69048, 2.75891, -0.611613, 0.0677165, -0.0029307],
    [28, 7.0, 9.27904, -6.21461, 2.33158, -0.46972, 0.0472654, -0.00186035],
    [32, 7.0, 8.62857, -5.16125, 1.81214, -0.35489, 0.035687, -0.001434],
])
# fmt: on
DISTANCES_MM = np.append(1, _DIVIDING[:, 0]) * 25.4 / 16
# Rockwell C has no meaning under 20. Its scale is carried on at the slope of the table's end.
_HRC = np.concatenate([[-20], TABLE_HRC, [80]])
_HV = np.concatenate([[14], TABLE_HV, [1343]])


def to_hv(hardness_hrc: Any) -> FloatArray:
    """ASTM E140, with no warning outside its table."""
    return floats(np.interp(hardness_hrc, _HRC, _HV))


def to_hrc(hardness_hv: Any) -> FloatArray:
    """ASTM E140, with no warning outside its table."""
    return floats(np.interp(hardness_hv, _HV, _HRC))


def checked(composition_pct: Mapping[str, Any]) -> dict[str, float]:
    """A low-alloy steel's analysis with every element that counts, by its proper symbol."""
    symbols = {symbol.lower(): symbol for symbol in (*ELEMENTS, *_IDLE)}
    found: dict[str, float] = {}
    for name, share in composition_pct.items():
        if (symbol := symbols.get(str(name).strip().lower())) is None:
            raise InputError(
                f"composition_pct: {name!r} is no element of a shaft steel. Use symbols, such as "
                "{C: 0.42, Mn: 0.75, Si: 0.25, Cr: 1.0, Mo: 0.2}"
            )
        if symbol in found:
            raise InputError(f"composition_pct gives {symbol} twice")
        most = _MOST_PCT.get(symbol, 100 if symbol == "Fe" else 2)
        if not isinstance(share, Real) or not 0 <= float(share) <= most:
            raise InputError(
                f"composition_pct: {symbol} must be from 0 to {most:g} % by weight, not {share!r}. "
                "The models are for carbon and low-alloy steels"
            )
        found[symbol] = float(share)
    if found.get("C", 0) < 0.05:
        raise InputError("composition_pct must give C, at least 0.05 % by weight (0.42 is 0.42 %)")
    return {symbol: found.get(symbol, 0.0) for symbol in ELEMENTS}


def carbon_factor(carbon_pct: Values) -> FloatArray:
    """A255's factor for carbon at grain size 7, held above 0.9 %."""
    c = np.minimum(floats(carbon_pct), 0.9)
    pieces = [0.54 * c, 0.171 + 0.001 * c + 0.265 * c**2, 0.115 + 0.268 * c - 0.038 * c**2]
    factor = np.select(
        [c <= 0.39, c <= 0.55, c <= 0.65, c <= 0.75],
        [*pieces, 0.143 + 0.2 * c],
        0.062 + 0.409 * c - 0.135 * c**2,
    )
    return floats(factor)


def ideal_diameter_mm(composition_pct: Composition) -> float:
    """The bar whose centre is half martensite after an ideal quench, by ASTM A255.

    The steel is taken to be free of boron, with a grain size of 7.
    """
    has = checked(composition_pct)
    mn, ni = has["Mn"], min(has["Ni"], 3.5)
    manganese = 1 + 3.3333 * mn if mn <= 1.2 else 5.1 * mn - 1.12
    nickel = 1 + 0.363 * ni if ni <= 1.5 else np.polyval([0.1253, -0.6119, 1.4501, 0.3211], ni)
    slopes = {"Si": 0.7, "Cr": 2.16, "Mo": 3, "Cu": 0.365, "V": 1.73, "Zr": 2.5}
    others = math.prod(1 + slope * has[element] for element, slope in slopes.items())
    return float(25.4 * carbon_factor(has["C"]) * manganese * nickel * others)


def outside_range(composition_pct: Composition) -> list[str]:
    """What lies outside the range for which A255 gives its curve, in words."""
    found = [
        f"{element} is {composition_pct[element]:g} %, not {low:g} to {high:g}"
        for element, (low, high) in _VALID.items()
        if not low <= composition_pct[element] <= high
    ]
    if not 25.4 <= (diameter := ideal_diameter_mm(composition_pct)) <= 177.8:
        found.append(f"the ideal diameter is {diameter:.1f} mm, not 25.4 to 177.8")
    return found


def initial_hrc(carbon_pct: Values) -> FloatArray:
    """A255's hardness at the quenched end, held above 0.7 % of carbon."""
    terms = [43.523, -107.02, -2.7048, 33.662, 50.723, 33.087]
    return floats(np.polyval(terms, np.minimum(carbon_pct, 0.7)))


def half_martensite_hv(carbon_pct: float) -> float:
    """A255's hardness of steel that is half martensite."""
    terms = [-491.25, 958.62, -717.17, 226.89, 27.153, 21.93]
    return float(to_hv(np.polyval(terms, min(carbon_pct, 0.74))))


def case_martensite_hv(carbon_pct: Values) -> FloatArray:
    """A fit to Litwinchuk and others (1976), whose fall above 0.9 % is retained austenite."""
    return floats(np.polyval([-127.19, 907.03, -2048.53, 1141.48, 695.18, 263.05], carbon_pct))


def dividing_factor(diameter_mm: Values, distance_mm: Values) -> FloatArray:
    """Initial hardness over the hardness at a distance, held beyond 50 mm.

    Below the least ideal diameter, that diameter's curve is shortened in proportion.
    """
    diameter = floats(diameter_mm)
    held = np.clip(diameter / 25.4, 1, 7).reshape(-1, 1)
    factors = held ** np.arange(6) @ _DIVIDING[:, 2:].T
    factors = np.where(held > _DIVIDING[:, 1], 1, np.maximum(factors, 1))
    factors = np.maximum.accumulate(np.hstack([np.ones_like(held), factors]), axis=1)
    stretched = floats(distance_mm) * np.maximum(25.4 / diameter, 1)
    place = np.interp(stretched, DISTANCES_MM, np.arange(DISTANCES_MM.size))
    left = np.minimum(place.astype(int), DISTANCES_MM.size - 2)
    rows = np.arange(diameter.size).reshape(diameter.shape)
    factor = factors[rows, left] + (place - left) * (factors[rows, left + 1] - factors[rows, left])
    return floats(factor)


def pearlite_hv(composition_pct: Composition, cooling_k_per_h: Values = 1000.0) -> Values:
    """Maynier's hardness of ferrite and pearlite. The default rate is a thick bar's in air."""
    has = composition_pct
    base = 42 + 223 * min(has["C"], 0.8) + 53 * has["Si"] + 30 * has["Mn"] + 12.6 * has["Ni"]
    slope = 10 - 19 * has["Si"] + 4 * has["Ni"] + 8 * has["Cr"] + 130 * has["V"]
    return plain(base + 7 * has["Cr"] + 19 * has["Mo"] + slope * np.log10(cooling_k_per_h))


def austenite_range_c(composition_pct: Composition) -> tuple[float, float]:
    """Andrews' Ac1 and Ac3: where austenite starts to form on slow heating, and where it is all."""
    has = composition_pct
    start = 723 - 10.7 * has["Mn"] - 16.9 * has["Ni"] + 29.1 * has["Si"] + 16.9 * has["Cr"]
    alloy = -15.2 * has["Ni"] + 44.7 * has["Si"] + 104 * has["V"] + 31.5 * has["Mo"]
    return start, max(910 - 203 * math.sqrt(has["C"]) + alloy, start)
