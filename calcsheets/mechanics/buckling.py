"""Elastic lateral-torsional buckling by thin-walled beam finite elements with warping.

The unknowns are the sway v of the shear centre and the twist φ, each a cubic on an element. A point a
above the shear centre sways v + aφ. Under the loads times α the energy of buckling is

    ½∫(EI_z v″² + EI_w φ″² + GI_t φ′²) + α [∫M v″φ + ∫z_j M φ′² − ½∫q a φ² − ½ΣP a φ²]

and α_cr is the least positive α at which it can vanish.
"""

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from calcsheets.mechanics.model import LineLoad, Load, PointLoad, positions
from calcsheets.mechanics.piecewise import Piecewise
from calcsheets.mechanics.statics import Array
from calcsheets.record.errors import Refusal

TOLERANCE = 1e-3
MOST_ELEMENTS = 700
# A load factor still above this on the fourth mesh is taken to mean that the beam does not buckle.
REMOTE = 1e4
_FIRST_ELEMENTS, _FINE_ELEMENTS = 4, 60
# Nodes keep this share of a bay apart; a load or restraint closer than that acts inside an element.
_CLOSEST_NODES = 0.004
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)
# Hermite cubics in rising powers, and their first two derivatives: [derivative, power, function].
_CUBICS = np.array(
    [
        [[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]],
        [[0, 1, 0, 0], [-6, -4, 6, -2], [6, 3, -6, 3], [0, 0, 0, 0]],
        [[-6, -4, 6, -2], [12, 6, -12, 6], [0, 0, 0, 0], [0, 0, 0, 0]],
    ],
    dtype=float,
)


@dataclass(frozen=True)
class Rigidity:
    """`z_j` is positive when the top flange is the larger."""

    lateral: float
    torsional: float
    warping: float
    z_j: float = 0.0


@dataclass(frozen=True)
class Restraint:
    """Holds sway and twist or, given a `height` above the shear centre, only sway at that height.

    One that `sways` holds twist alone.
    """

    at: float
    height: float | None = None
    plan: bool = False
    warping: bool = False
    sways: bool = False


@dataclass(frozen=True)
class BucklingModel:
    """A length of beam. `held_height` is that of a line along which sway is held throughout."""

    start: float
    end: float
    rigidity: Rigidity
    restraints: tuple[Restraint, ...]
    held_height: float | None = None


class _Shapes(NamedTuple):
    """A field at some points: `values` is [derivative, point, 4], for the unknowns numbered in `dofs`."""

    values: Array
    dofs: NDArray[np.intp]


class _Mesh:
    def __init__(self, nodes: Array, warps: bool, held_height: float | None) -> None:
        self.nodes, self.elements, self.held_height = nodes, len(nodes) - 1, held_height
        self.twist_dofs = 2 * np.arange(self.elements)[:, None] + np.arange(4)
        self.size = 2 * len(nodes)
        # Along a held line the sway follows from the twist, and needs no unknowns of its own.
        self.sway_dofs = self.twist_dofs
        if held_height is None:
            self.sway_dofs = self.twist_dofs + self.size
            self.size *= 2
        if not warps:
            # With no warping stiffness the twist may kink, so elements do not share its slope.
            self.twist_dofs[1:, 1] = self.size + np.arange(self.elements - 1)
            self.size += self.elements - 1

    def shapes(self, x: Array) -> tuple[_Shapes, _Shapes]:
        """v and φ at each x."""
        element = np.minimum(np.searchsorted(self.nodes, x, side="right"), self.elements) - 1
        length = (self.nodes[element + 1] - self.nodes[element])[:, None]
        local = ((x - self.nodes[element])[:, None] / length) ** np.arange(4) @ _CUBICS
        local *= length ** (np.array([0, 1, 0, 1]) - np.arange(3)[:, None, None])
        sway = local if self.held_height is None else -self.held_height * local
        return _Shapes(sway, self.sway_dofs[element]), _Shapes(local, self.twist_dofs[element])

    def rows(self, x: Array) -> tuple[Array, Array]:
        """Rows that give v, and φ, at each x from all the unknowns: [derivative, x, unknown]."""
        sway, twist = np.zeros((2, 3, len(x), self.size))
        for rows, shapes in zip((sway, twist), self.shapes(x), strict=True):
            rows[:, np.arange(len(x))[:, None], shapes.dofs] = shapes.values
        return sway, twist

    def integral(self, left: _Shapes, m: int, weight: Array, right: _Shapes, n: int) -> Array:
        """The matrix of Σ weight × the m-th derivative of `left` × the n-th of `right`."""
        terms = (left.values[m] * weight[:, None])[:, :, None] * right.values[n][:, None, :]
        places = left.dofs[:, :, None] * self.size + right.dofs[:, None, :]
        total: Array = np.bincount(places.ravel(), terms.ravel(), self.size**2).astype(float, copy=False)
        return total.reshape(self.size, self.size)


@dataclass(frozen=True)
class Buckling:
    """`factor` is α_cr, infinite if the loads cannot buckle the beam. `history` is (elements, α) by mesh."""

    factor: float
    history: tuple[tuple[int, float], ...]
    converged: bool
    problem: "_Problem"

    def sway(self, x: Sequence[float], height: float) -> list[float]:
        """The buckled shape, to no scale, along a line `height` above the shear centre."""
        sway, twist = self.problem.mesh.rows(np.array(x))
        return list(((sway[0] + height * twist[0]) @ self.problem.mode).tolist())


def _stations(
    model: BucklingModel, moment: Piecewise, loads: Sequence[Load]
) -> list[tuple[float, float, int]]:
    """Stretches between the points that want a node, each with its elements in the first mesh."""
    span = model.end - model.start
    bays = [model.start, model.end]
    for x in sorted(restraint.at for restraint in model.restraints):
        if all(abs(x - other) > _CLOSEST_NODES * span / len(model.restraints) for other in bays):
            bays.append(x)
    points = [load.at for load in loads if isinstance(load, PointLoad) and load.height]
    breaks = [x for x in moment.breaks if model.start <= x <= model.end]
    if model.held_height is not None:
        # Only a hogging length can buckle, and it may be short.
        points = moment.crossings(0, model.start, model.end) + breaks
    # Where the moment jumps so does the curvature, which an element cannot follow.
    jumps = [x for x in breaks if not math.isclose(moment.left_of(x), moment.right_of(x), abs_tol=1)]
    points = jumps + points
    stretches = []
    for start, end in pairwise(sorted(bays)):
        nodes, closest = [start, end], (end - start) / (50 if len(points) < 12 else 12)
        for x in points:
            if start < x < end and all(abs(x - other) > closest for other in nodes):
                nodes.append(x)
        stretches += [
            (a, b, math.ceil(_FIRST_ELEMENTS * (b - a) / (end - start) - 1e-9))
            for a, b in pairwise(sorted(nodes))
        ]
    return stretches


def _matrices(
    model: BucklingModel, mesh: _Mesh, moment: Piecewise, loads: Sequence[Load]
) -> tuple[Array, Array]:
    """Elastic and geometric stiffness. Integration stops at every break of the diagram, so it is exact."""
    breaks = np.array(moment.breaks)
    # Not np.union1d, which loads all of numpy.ma.
    inside = (x for x in moment.breaks if model.start < x < model.end)
    cuts = np.array(sorted({*mesh.nodes.tolist(), *inside}))
    half = np.diff(cuts)[:, None] / 2
    x = (cuts[:-1, None] + half * (1 + _GAUSS_POINTS)).ravel()
    weight = (half * _GAUSS_WEIGHTS).ravel()
    piece = np.minimum(np.searchsorted(breaks, x, side="right"), len(breaks) - 1) - 1
    bending = (np.array(moment.pieces)[piece] * (x - breaks[piece])[:, None] ** np.arange(4)).sum(axis=1)

    raised = np.zeros_like(x)
    for load in loads:
        if isinstance(load, LineLoad) and load.height:
            intensity = load.start_intensity + load.gradient * (x - load.start)
            raised += np.where((x > load.start) & (x < load.end), intensity * load.height, 0)

    sway, twist = mesh.shapes(x)
    rigidity = model.rigidity
    elastic = mesh.integral(sway, 2, weight * rigidity.lateral, sway, 2)
    elastic += mesh.integral(twist, 2, weight * rigidity.warping, twist, 2)
    elastic += mesh.integral(twist, 1, weight * rigidity.torsional, twist, 1)
    coupling = mesh.integral(sway, 2, weight * bending, twist, 0)
    geometric = coupling + coupling.T - mesh.integral(twist, 0, weight * raised, twist, 0)
    if rigidity.z_j:
        geometric += mesh.integral(twist, 1, weight * 2 * rigidity.z_j * bending, twist, 1)
    if points := [load for load in loads if isinstance(load, PointLoad) and load.height]:
        at_loads = mesh.shapes(np.array([p.at for p in points]))[1]
        geometric -= mesh.integral(at_loads, 0, np.array([p.force * p.height for p in points]), at_loads, 0)
    return elastic, geometric


def _constraints(model: BucklingModel, mesh: _Mesh) -> Array:
    sway, twist = mesh.rows(np.array([restraint.at for restraint in model.restraints]))
    rows = []
    for n, restraint in enumerate(model.restraints):
        if restraint.sways:
            rows.append(twist[0, n])
        elif restraint.height is None:
            rows += [sway[0, n], twist[0, n]]
        else:
            rows.append(sway[0, n] + restraint.height * twist[0, n])
        if restraint.plan:
            rows.append(sway[1, n])
        if restraint.warping and model.rigidity.warping:
            rows.append(twist[1, n])
    return np.array([row for row in rows if row.any()]).reshape(-1, mesh.size)


class _Freedoms:
    """The movements that the constraints allow: every unknown they leave alone, and mixtures of the rest."""

    def __init__(self, held: Array) -> None:
        held = held / np.abs(held).max(axis=1, keepdims=True)
        involved = np.abs(held) > 1e-12
        self.tied = involved.any(axis=0)
        self.mixtures = np.zeros((self.tied.sum(), 0))
        if (involved.sum(axis=1) > 1).any():
            _, sizes, directions = np.linalg.svd(held[:, self.tied])
            self.mixtures = directions[(sizes > 1e-9 * sizes[0]).sum() :].T

    def _rows(self, matrix: Array) -> Array:
        return np.vstack([matrix[~self.tied], self.mixtures.T @ matrix[self.tied]])

    def reduced(self, matrix: Array) -> Array:
        """A symmetric matrix in terms of these movements."""
        if not self.mixtures.size:
            return matrix.compress(~self.tied, 0).compress(~self.tied, 1)
        return self._rows(self._rows(matrix).T)

    def unknowns(self, movements: Array) -> Array:
        found, count = np.zeros(len(self.tied)), (~self.tied).sum()
        found[~self.tied], found[self.tied] = movements[:count], self.mixtures @ movements[count:]
        return found


def _triangular_inverse(lower: Array) -> Array:
    """By halves, which takes a fraction of the time of NumPy's general inverse."""
    if len(lower) <= 40:
        return np.asarray(np.linalg.inv(lower), np.float64)
    half, inverse = len(lower) // 2, np.zeros_like(lower)
    first = inverse[:half, :half] = _triangular_inverse(lower[:half, :half])
    second = inverse[half:, half:] = _triangular_inverse(lower[half:, half:])
    inverse[half:, :half] = -second @ lower[half:, :half] @ first
    return inverse


class _Problem:
    """The eigenproblem on one mesh, in coordinates in which the elastic stiffness is the identity."""

    def __init__(self, model: BucklingModel, mesh: _Mesh, moment: Piecewise, loads: Sequence[Load]) -> None:
        elastic, geometric = _matrices(model, mesh, moment, loads)
        # Scaled to a unit diagonal, the problem does not depend on the units or on the length of an element.
        self.mesh, self._scale = mesh, 1 / np.sqrt(elastic.diagonal())
        self._freedoms = _Freedoms(_constraints(model, mesh) * self._scale)
        scales = np.outer(self._scale, self._scale)
        try:
            root = np.linalg.cholesky(self._freedoms.reduced(elastic * scales))
        except np.linalg.LinAlgError:
            message = "the beam is a mechanism sideways: nothing holds its sway or twist"
            raise Refusal("restraints", message) from None
        self._basis = _triangular_inverse(np.asarray(root, np.float64))
        self._geometric = self._basis @ self._freedoms.reduced(geometric * scales) @ self._basis.T
        inverses = np.linalg.eigvalsh(self._geometric)
        self.factor = math.inf if inverses[0] >= -1e-9 * abs(inverses[-1]) else float(-1 / inverses[0])

    @cached_property
    def mode(self) -> Array:
        with _one_thread():
            movements = np.linalg.eigh(self._geometric)[1][:, 0] @ self._basis
        mode: Array = self._scale * self._freedoms.unknowns(movements)
        return mode


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def _one_thread() -> AbstractContextManager[object]:
    """On matrices this small, threads cost several times what they save."""
    limit: AbstractContextManager[object] = _libraries().limit(limits=1)
    return limit


def buckle(model: BucklingModel, moment: Piecewise, loads: Sequence[Load], ample: float = REMOTE) -> Buckling:
    """α_cr for these loads and the moments they cause. Elements are halved until it moves by under 0.1 %.

    A factor still above `ample` on a fine mesh is not worth settling, and counts as no buckling.
    """
    loads = [load for load in loads if positions(load)[0] <= model.end and positions(load)[-1] >= model.start]
    stretches = _stations(model, moment, loads)
    # Twist about a held line bends the beam sideways, which resists a kink as warping does.
    warps = model.rigidity.warping > 0 or bool(model.held_height)
    history: list[tuple[int, float]] = []
    while True:
        pieces = [np.linspace(a, b, (n << len(history)) + 1)[1:] for a, b, n in stretches]
        mesh = _Mesh(np.concatenate([[model.start], *pieces]), warps, model.held_height)
        with _one_thread():
            problem = _Problem(model, mesh, moment, loads)
        factor, last = problem.factor, history[-1][1] if history else math.nan
        history.append((mesh.elements, factor))
        converged = abs(last / factor - 1) < TOLERANCE
        fine = len(history) > 1 and mesh.elements >= _FINE_ELEMENTS
        if not converged and ((len(history) >= 4 and factor > REMOTE) or (fine and factor > ample)):
            factor, converged = math.inf, True
        if converged or 2 * mesh.elements > MOST_ELEMENTS:
            return Buckling(factor, tuple(history), converged, problem)
