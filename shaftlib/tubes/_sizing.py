"""The lightest metal tube for a duty, and what to give up when there is none.

Strength and buckling both improve with the wall, while the critical speed falls a little. At each
diameter, then, only the thinnest wall that carries the torque is worth trying.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shaftlib._arrays import FloatArray, Values, bisect_rounded, floats, stack
from shaftlib.sections import RoundSection
from shaftlib.tubes._duty import Duty, SizeLimits, tube
from shaftlib.tubes._metal import LEAST_WALL, PACKAGING, SPEED, Assessment, TubeMetal, assess

# Round metric sizes. Precision tube is sold in steps like these, though not in every pairing.
_STOCK_DIAMETERS_MM = (*range(10, 100, 5), *range(100, 200, 10), *range(200, 601, 20))
_STOCK_WALLS_MM = (1, 1.2, 1.5, 1.8, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 16, 20, 25)


@dataclass(frozen=True)
class MetalDesign:
    """A tube that passes, and the limits that it just meets. `mass_kg` includes any fittings.

    A shaft of several `pieces` has that many of these tubes, and a centre bearing of `centre_kg`.
    """

    assessment: Assessment
    outer_diameter_mm: float
    wall_mm: float
    mass_kg: float
    binding: tuple[str, ...]
    pieces: int = 1
    centre_kg: float = 0.0

    @property
    def governing_check(self) -> str:
        """The critical speed where it binds, as it sets the diameter; else the tightest limit."""
        return self.binding[0]

    @property
    def parts_kg(self) -> dict[str, float]:
        """The mass of the tube, of the yokes, and of any centre bearing."""
        tube_kg = self.pieces * float(self.assessment.mass_kg)
        parts = {"Tube": tube_kg, "Yokes": self.mass_kg - tube_kg - self.centre_kg}
        return parts | ({"Centre bearing": self.centre_kg} if self.pieces > 1 else {})

    def doubled(self, centre_kg: float) -> "MetalDesign":
        """Two of these end to end, with a bearing and a third joint of this mass between them."""
        return replace(self, mass_kg=2 * self.mass_kg + centre_kg, pieces=2, centre_kg=centre_kg)


@dataclass(frozen=True)
class Relaxation:
    """The value of each input at which, changed alone, some tube passes. NaN where none does."""

    max_outer_diameter_mm: float
    length_mm: float
    max_speed_rpm: float
    torque_nm: float

    @property
    def options(self) -> tuple[str, ...]:
        """Each change that helps, in words, rounded to three figures on its safe side."""
        options = []
        for words, value, unit, rounded in (
            ("a diameter", self.max_outer_diameter_mm, "mm", np.ceil),
            ("a span", self.length_mm, "mm", np.floor),
            ("a top speed", self.max_speed_rpm, "rpm", np.floor),
            ("a torque", self.torque_nm, "N·m", np.floor),
        ):
            if np.isfinite(value):
                step = 10 ** (np.floor(np.log10(value)) - 2)
                options.append(f"{words} of {step * rounded(value / step):g} {unit}")
        return tuple(options)


def binding_limits(margins: dict[str, float], level: float = 1.005) -> tuple[str, ...]:
    """The margins up to `level`, or else the least: speed, then the tightest, then size limits."""
    level = max(level, min(margins.values()))
    names = (name for name, margin in margins.items() if margin <= level)
    place = {SPEED: -1.0, PACKAGING: np.inf, LEAST_WALL: np.inf}
    return tuple(sorted(names, key=(margins | place).__getitem__))


def _thinnest(diameter: FloatArray, metal: TubeMetal, duty: Duty, min_wall: float) -> Assessment:
    """At each diameter the least wall, to 0.001 mm, that carries the torque; else a solid bar."""

    def carries(wall: FloatArray) -> Any:
        margins = assess(tube(diameter, wall), metal, duty).margins
        return stack(value for name, value in margins.items() if name != SPEED).min(axis=0) >= 1

    thin, solid = np.minimum(min_wall, diameter / 2), diameter / 2
    wall = np.where(carries(thin), thin, bisect_rounded(carries, thin, solid, digits=3))
    return assess(tube(diameter, wall), metal, duty)


def lightest_tube(
    metal: TubeMetal,
    duty: Duty,
    limits: SizeLimits,
    fittings_kg: Callable[[FloatArray], Values] | None = None,
) -> MetalDesign | None:
    """The lightest tube that passes every check, or None. The diameter is found to 0.01 mm.

    `fittings_kg` gives, from the outer diameter, the mass of whatever is to be counted with it.
    By default that is the duty's yokes.
    """
    fittings_kg = fittings_kg or duty.yokes
    smallest, largest = 2 * limits.min_wall_mm, limits.max_outer_diameter_mm
    diameters = np.geomspace(smallest, largest, 400)
    for _ in range(2):
        diameters = np.clip(np.ceil(100 * diameters) / 100, smallest, largest)
        tubes = _thinnest(diameters, metal, duty, limits.min_wall_mm)
        fittings = fittings_kg(diameters) if fittings_kg else 0.0
        mass = np.where(tubes.least_margin >= 1, tubes.mass_kg + fittings, np.inf)
        best = int(np.argmin(mass))
        if np.isinf(mass[best]):
            return None
        diameter, wall = float(diameters[best]), round(floats(tubes.section.wall_mm)[best], 9)
        diameters = np.append(np.linspace(0.97 * diameter, 1.03 * diameter, 1500), diameter)
    found = assess(tube(diameter, min(wall, diameter / 2)), metal, duty)
    margins = {name: float(margin) for name, margin in found.margins.items()}
    margins |= {PACKAGING: largest / diameter, LEAST_WALL: wall / limits.min_wall_mm}
    return MetalDesign(found, diameter, float(wall), float(mass[best]), binding_limits(margins))


def lightest_stock_tube(
    metal: TubeMetal,
    duty: Duty,
    limits: SizeLimits,
    sizes_mm: Sequence[Sequence[float]] | FloatArray | None = None,
) -> MetalDesign | None:
    """The lightest of a list of tubes that passes and fits, with the duty's yokes, or None.

    Each size is an outer diameter and a wall. With no list, round metric sizes are tried, down to
    the limits' least wall. The one binding limit is the check with the least margin.
    """
    if sizes_mm is None:
        walls = [wall for wall in _STOCK_WALLS_MM if wall >= limits.min_wall_mm]
        sizes_mm = [(d, wall) for d in _STOCK_DIAMETERS_MM for wall in walls if 2 * wall < d]
    diameters, thickness = floats(sizes_mm).reshape(-1, 2).T
    tubes = assess(tube(diameters, thickness), metal, duty)
    mass = floats(tubes.mass_kg + (duty.yokes(diameters) if duty.yokes else 0))
    fits = np.flatnonzero((tubes.least_margin >= 1) & (diameters <= limits.max_outer_diameter_mm))
    if not fits.size:
        return None
    best = fits[np.argmin(mass[fits])]
    diameter, wall = float(diameters[best]), float(thickness[best])
    found = assess(tube(diameter, wall), metal, duty)
    closest = min(found.margins, key=lambda name: float(found.margins[name]))
    return MetalDesign(found, diameter, wall, float(mass[best]), (closest,))


def least_support_stiffness_n_per_mm(section: RoundSection, metal: TubeMetal, duty: Duty) -> float:
    """The softest supports on which a tube is fast enough, to 1 %. NaN if rigid ones are not."""
    trials = np.geomspace(1e-3, 1e10, 3000)
    each = assess(section, metal, replace(duty, support_stiffness_n_per_mm=trials))
    return float(min(trials[floats(each.margins[SPEED]) >= 1], default=np.nan))


def _first_passing(passes: Callable[[FloatArray], Any], start: float, stop: float) -> float:
    """The passing value nearest `start`, to about 1 part in 100,000. NaN if there is none."""
    for _ in range(4):
        values = np.geomspace(start, stop, 40)
        passed = np.flatnonzero(passes(values))
        if not passed.size:
            return np.nan
        start, stop = values[max(passed[0] - 1, 0)], values[passed[0]]
    return float(stop)


def _most(name: str, start: float, metal: TubeMetal, duty: Duty, limits: SizeLimits) -> float:
    """The greatest value of a duty's field, up to `start`, at which some tube passes."""
    diameters = np.geomspace(2 * limits.min_wall_mm, limits.max_outer_diameter_mm, 40)[:, None]

    def passes(values: FloatArray) -> Any:
        change: dict[str, Any] = {name: values}
        tubes = _thinnest(diameters, metal, replace(duty, **change), limits.min_wall_mm)
        return np.any(tubes.least_margin >= 1, axis=0)

    return _first_passing(passes, start, start / 1e3)


def longest_shaft_mm(metal: TubeMetal, duty: Duty, limits: SizeLimits) -> float:
    """The greatest length, up to 100 m, at which some tube passes. NaN if none does at 100 mm."""
    return _most("length_mm", 1e5, metal, duty, limits)


def relaxation(metal: TubeMetal, duty: Duty, limits: SizeLimits) -> Relaxation:
    """How far the packaging, length, speed or torque must give for a tube to pass."""

    def passes(diameters: FloatArray) -> Any:
        return _thinnest(diameters, metal, duty, limits.min_wall_mm).least_margin >= 1

    widest = limits.max_outer_diameter_mm
    return Relaxation(
        _first_passing(passes, widest, 100 * widest),
        _most("length_mm", float(duty.length_mm), metal, duty, limits),
        _most("max_speed_rpm", float(duty.max_speed_rpm), metal, duty, limits),
        _most("torque_nm", abs(float(duty.torque_nm)), metal, duty, limits),
    )
