"""The lightest composite shaft with its ends.

Closed forms give every layup its least diameter in one sweep. The best few of each thickness then
get their ends sized and their buckling solved by shell theory, and are widened until they pass.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from shaftlib._arrays import FloatArray, Values, bisect_rounded, floats, stack
from shaftlib.composite import Laminate
from shaftlib.tubes._buckling import torsional_buckling
from shaftlib.tubes._cfrp_design import CfrpDesign
from shaftlib.tubes._duty import Duty, SizeLimits, tube
from shaftlib.tubes._ends import SHORTEST, EndFit, EndJoint
from shaftlib.tubes._grips import size_end
from shaftlib.tubes._layups import Prepreg, Walls, walls
from shaftlib.tubes._metal import BUCKLING, LEAST_WALL, PACKAGING, SPEED
from shaftlib.tubes._shell import shell_buckling_torque_nm
from shaftlib.tubes._sizing import binding_limits
from shaftlib.vibration import pinned_frequency_hz

PLY, FIT, JOINT = "Ply failure", "Press-fit length", "Joint length"
_SLENDER = 10  # least diameter over wall, for thin-wall theory
_THIN_WALL_SHEAR_FACTOR = 0.5
_COLLAR_SHARES = (0.1, 0.25, 0.5, 1.0)
_FINE_COLLAR_SHARES = (0.07, 0.1, 0.14, 0.18, 0.21, 0.25, 0.31, 0.4, 0.5, 0.63, 0.8, 1.0)
_RIVALS = 4  # layups of one thickness that go on to shell theory
_MOST_THICKNESSES = 12
_WIDER = 1.12
_BINDING = 1.02  # whole plies leave more slack than a metal wall does


@dataclass(frozen=True)
class _Search:
    prepreg: Prepreg
    joint: EndJoint
    duty: Duty
    limits: SizeLimits
    fittings_kg: Callable[[FloatArray], Values] | None
    pool: Walls

    def closed_forms(self, diameter: Values) -> FloatArray:
        """Rows of mass, frequency, buckling torque and failure torque, for every layup."""
        pool, length, density = self.pool, self.duty.length_mm, self.prepreg.ply.density_kg_m3
        section = tube(diameter, np.minimum(pool.wall_mm, diameter / 2))
        frequency = pinned_frequency_hz(
            section,
            length,
            pool.axial_modulus_mpa,
            pool.shear_modulus_mpa,
            density,
            shear_factor=_THIN_WALL_SHEAR_FACTOR,
        )
        return stack(
            [
                1e-9 * density * section.area_mm2 * length,
                frequency,
                torsional_buckling(section, length, pool.stiffness).torque_nm,
                pool.shear_flow_n_per_mm / pool.wall_mm / section.shear_stress_mpa(1.0),
            ]
        )

    def margins(self, speed_rpm: Values, buckling_nm: Values, failure_nm: Values) -> dict[str, Any]:
        duty = self.duty
        return {
            SPEED: duty.speed_ratio * speed_rpm / duty.max_speed_rpm,
            BUCKLING: duty.knock_down * buckling_nm / duty.peak_design_torque_nm,
            PLY: failure_nm / duty.design_torque_nm,
        }

    def least_diameters(self) -> FloatArray:
        """Of each layup by the closed forms; infinite where it does not fit."""

        def passes(diameter: Values) -> Any:
            mass, frequency, buckling, failure = self.closed_forms(diameter)
            speed = self.duty.critical_speed_rpm(frequency, mass, diameter)
            margins = self.margins(speed, buckling, failure)
            return stack(margins.values()).min(axis=0) >= 1

        widest, smallest = self.limits.max_outer_diameter_mm, _SLENDER * self.pool.wall_mm
        least = bisect_rounded(passes, smallest, widest, digits=1)
        return np.where(passes(widest) & (smallest <= widest), least, np.inf)

    def laminate(self, place: int) -> Laminate:
        return _laminate(self.prepreg, self.pool.layups[place])

    def shell_nm(self, place: int, diameter: float) -> float:
        mean = diameter - self.pool.wall_mm[place]
        return shell_buckling_torque_nm(self.laminate(place), mean, float(self.duty.length_mm))

    def best_layup(self, rivals: Any, least: FloatArray) -> int:
        """The one that should need least diameter, once shell theory has had its say."""
        best, best_diameter = int(rivals[0]), np.inf
        for place in rivals:
            if least[place] < best_diameter:
                trusted = self.duty.knock_down * self.shell_nm(place, least[place])
                diameter = least[place] * max(1, self.duty.peak_design_torque_nm / trusted) ** 1.2
                if diameter < best_diameter:
                    best, best_diameter = int(place), diameter
        return best

    @property
    def length_check(self) -> str:
        return JOINT if self.joint.grip else FIT

    def longest_fit_mm(self, fit_diameter: float) -> float:
        return min(self.joint.max_length_ratio * fit_diameter, float(self.duty.length_mm) / 2)

    def end(
        self, place: int, diameter: float, shares: tuple[float, ...]
    ) -> tuple[EndFit | None, float]:
        """The lightest end that is short enough, or else the shortest; and its share of collar."""
        step, bore = self.prepreg.ply_thickness_mm, diameter - 2 * self.pool.wall_mm[place]
        room = (self.limits.max_outer_diameter_mm - diameter) / 2
        room = min(room, self.joint.max_collar_mm, bore / 8)
        collars = {round(np.floor(share * room / step + 1e-9) * step, 9): share for share in shares}
        laminate, factor = self.laminate(place), _stress_factor(self.joint, self.duty)
        moment_nm = float(self.duty.joint.peak_moment_nm(self.duty.design_torque_nm)) / factor
        ends: Iterable[EndFit | None] = (
            size_end(
                laminate,
                bore,
                float(self.duty.peak_design_torque_nm) / factor,
                self.joint,
                collar_mm=collar,
                cure_cooling_k=self.prepreg.cure_cooling_k,
                safety_factor=factor,
                moment_nm=moment_nm,
            )
            for collar in collars
        )
        ends = _until_shortest(ends, bore)
        end = min(
            filter(None, ends),
            key=lambda each: (max(each.length_mm, self.longest_fit_mm(bore)), each.mass_kg),
            default=None,
        )
        return end, collars[end.collar_mm] if end else 0

    def design(
        self, place: int, diameter: float, shares: tuple[float, ...] = _COLLAR_SHARES
    ) -> CfrpDesign | None:
        """The shaft of a layup, widened from a diameter until the tube passes with its ends on."""
        shares = (0.0, *shares) if self.joint.grip else shares
        duty, widest = self.duty, self.limits.max_outer_diameter_mm
        for _ in range(12):
            end, share = self.end(place, diameter, shares)
            if end is None:
                return None
            mass, frequency, formula, failure = self.closed_forms(diameter)[:, place].tolist()
            buckling = min(formula, self.shell_nm(place, diameter))
            # Rayleigh: the ends add their mass to the half sine, and none of their stiffness.
            reach = 2 * np.pi * min(end.length_mm, self.longest_fit_mm(diameter)) / duty.length_mm
            loaded = frequency / np.sqrt(1 + 2 * end.mass_kg / mass * (1 - np.sin(reach) / reach))
            speed = float(duty.critical_speed_rpm(loaded, mass + 2 * end.mass_kg, diameter))
            margins = self.margins(speed, buckling, failure)
            if (worst := min(margins.values())) >= 1:
                break
            if diameter >= widest:
                return None
            diameter, shares = min(np.ceil(10.01 * diameter / worst) / 10, widest), (share,)
        else:
            return None
        wall, bore = float(self.pool.wall_mm[place]), end.fit.fit_diameter_mm
        margins[self.length_check] = self.longest_fit_mm(bore) / end.length_mm
        if end.grip_margin is not None:
            margins["Shear in the adhesive" if end.bond else "Shear in the grooves"] = (
                end.grip_margin
            )
        margins[PACKAGING] = widest / round(diameter + 2 * end.collar_mm, 6)
        thinnest = {LEAST_WALL: 1.0} if wall == self.pool.wall_mm[0] else {}
        fittings = float(self.fittings_kg(floats(bore))) if self.fittings_kg else 0.0
        margins = {name: float(margin) for name, margin in margins.items()}
        return CfrpDesign(
            self.pool.layups[place],
            self.laminate(place),
            float(diameter),
            wall,
            end,
            mass,
            mass + 2 * end.mass_kg + fittings,
            frequency,
            speed,
            buckling,
            failure,
            margins,
            binding_limits(margins | thinnest, _BINDING),
        )

    def widened(self, place: int, diameter: float) -> CfrpDesign | None:
        """The best shaft of a layup. A wider tube grips harder, so its ends may be lighter."""
        widest = self.limits.max_outer_diameter_mm
        roomy = widest - 2 * self.prepreg.ply_thickness_mm
        collared = widest - 2 * self.joint.max_collar_mm  # the widest that takes a whole collar
        best = self.design(place, diameter)
        diameter = best.outer_diameter_mm if best else diameter
        while diameter < roomy:
            stop = min(collared, roomy) if diameter < collared else roomy
            diameter = min(np.ceil(10 * _WIDER * diameter) / 10, stop)
            found = self.design(place, diameter)
            if best and _rank(found) >= _rank(best):
                break
            best = found
        return best

    def best(self, first: bool = False) -> CfrpDesign | None:
        """Go from thin walls to thick ones, until one passes and two in a row bring no gain.

        With `first`, any that passes will do.
        """
        least, thickness = self.least_diameters(), self.pool.wall_mm
        best, idle = None, 0
        for wall in np.unique(thickness[np.isfinite(least)])[:_MOST_THICKNESSES]:
            places = np.flatnonzero((thickness == wall) & np.isfinite(least))
            place = self.best_layup(
                places[np.argsort(least[places], kind="stable")[:_RIVALS]], least
            )
            found = self.widened(place, least[place])
            if first and found and found.passed:
                return found
            if _rank(found) < _rank(best):
                best, idle = found, 0
            elif best and best.passed and (idle := idle + 1) == 2:
                break
        return best and self.refined(best, least)

    def refined(self, best: CfrpDesign, least: FloatArray) -> CfrpDesign:
        """Trade any spare strength for hoop stiffness, which grips; then trim the collar."""
        for share in (1, 0.95):
            diameter = round(share * best.outer_diameter_mm, 1)
            places = np.flatnonzero((self.pool.wall_mm == best.wall_mm) & (least <= diameter))
            if places.size:
                place = places[np.argmax(floats(self.pool.stiffness.hoop_bending_n_mm)[places])]
                best = min(best, self.design(int(place), diameter) or best, key=_rank)
        chosen = self.pool.layups.index(best.layup)
        trimmed = self.design(chosen, best.outer_diameter_mm, _FINE_COLLAR_SHARES)
        return min(best, trimmed or best, key=_rank)


@lru_cache(64)  # a laminate keeps its stiffness, and a search comes back to a layup many times
def _laminate(prepreg: Prepreg, layup: str) -> Laminate:
    return Laminate.from_layup(prepreg.ply, layup, prepreg.ply_thickness_mm)


def _stress_factor(joint: EndJoint, duty: Duty) -> float:
    return duty.safety_factor if joint.factor_on_every_stress else 1.0


def _until_shortest(ends: Iterable[EndFit | None], bore_mm: float) -> Iterator[EndFit | None]:
    """Once the shortest bond holds, more collar is only more mass."""
    for end in ends:
        yield end
        if end and end.length_mm <= np.ceil(SHORTEST * bore_mm) and end.bond:
            return


def _rank(design: CfrpDesign | None) -> tuple[float, float]:
    """Lower is better: a fit that is short enough, or nearly so, and then a low mass."""
    return (-min(*design.margins.values(), 1), design.mass_kg) if design else (0, np.inf)


def _search(
    prepreg: Prepreg,
    joint: EndJoint,
    duty: Duty,
    limits: SizeLimits,
    fittings_kg: Callable[[FloatArray], Values] | None,
) -> _Search:
    stress_free_c = joint.service(1).assembly_c + prepreg.cure_cooling_k
    changes = tuple(
        _stress_factor(joint, duty) * (each - stress_free_c)
        for each in (joint.coldest_c, joint.hottest_c)
    )
    thickest, bending = limits.max_outer_diameter_mm / _SLENDER, float(duty.joint.peak_moment_nm(1))
    pool = walls(prepreg, limits.min_wall_mm, thickest, changes, bending)
    return _Search(prepreg, joint, duty, limits, fittings_kg or duty.yokes, pool)


def lightest_cfrp_shaft(
    prepreg: Prepreg,
    joint: EndJoint,
    duty: Duty,
    limits: SizeLimits,
    fittings_kg: Callable[[FloatArray], Values] | None = None,
) -> CfrpDesign | None:
    """The lightest shaft found in a family of layups, with ends that hold at every temperature.

    If some tube passes but no press fit is short enough, the design that comes nearest is returned
    with `passed` false, so that its length can be read. None means that no tube passes, or that no
    length of fit would hold. The packaging limit applies over the collar. `fittings_kg` gives the
    mass of both yokes from the fit's diameter, and is the duty's yokes by default. The search
    is local, so a shaft a few per cent lighter may exist.
    """
    return _search(prepreg, joint, duty, limits, fittings_kg).best()


def longest_cfrp_shaft_mm(
    prepreg: Prepreg, joint: EndJoint, duty: Duty, limits: SizeLimits, lengths_mm: FloatArray
) -> float:
    """The longest of some rising lengths at which a shaft passes, or NaN.

    The step to the next length is then halved four times.
    """

    def passes(length: float) -> bool:
        found = _search(prepreg, joint, replace(duty, length_mm=length), limits, None).best(True)
        return bool(found and found.passed)

    place = next((i for i in reversed(range(len(lengths_mm))) if passes(lengths_mm[i])), None)
    if place is None:
        return np.nan
    low, high = lengths_mm[place], lengths_mm[min(place + 1, len(lengths_mm) - 1)]
    for _ in range(4 * int(high > low)):
        middle = (low + high) / 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return float(low)
