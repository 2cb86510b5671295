"""Judges a continuous controller on the whole plant, with SciPy alone.

    closed_loop.py MODEL CONTROLLER REGULATOR FILTER R

The files are the plant and the results of lqg, lqr and kalman. R is a multiple of the identity, and V any other. Q is the energy of a
structure, and otherwise the model's Q or C'C. The plant has no feedthrough.

Two loops are driven by the filter's innovations: that of the controller, and the optimal one. The ADI iteration sums their
costs. Its steps shrink every stable mode and no other, so random vectors vanish under them only if a loop is stable. A small
projection of the plant suggests the shifts, and has no other part in the result.
"""
import itertools
import json
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.io
import scipy.linalg
import scipy.sparse as sparse
from scipy.sparse.linalg import splu

Solve = Callable[[np.ndarray], np.ndarray]

PROBES = 4
# An unstable mode keeps its share of the probes, which is this small with a probability below 1e-10.
VANISHED = 5e-3
# The cost that is left is about the square of this.
LEFT = 1e-5
PASSES = 8


def dense(matrix: np.ndarray) -> np.ndarray:
    return np.asarray(matrix.toarray() if sparse.issparse(matrix) else matrix, dtype=float)


class Plant:
    """E x' = A x + B u and y = C x, with the weight Q. `units` gives the equations about the same size."""

    def __init__(self, model: dict) -> None:
        self.b, self.c = dense(model["B"]), dense(model["C"])
        self.structure = [sparse.csc_matrix(model[name]) for name in "MDK"] if "M" in model else None
        if self.structure:
            m, d, k = self.structure
            unit = sparse.identity(m.shape[0])
            self.a, self.e = sparse.bmat([[None, unit], [-k, -d]], "csc"), sparse.block_diag([unit, m], "csc")
            self.b, self.q = np.vstack([0 * self.b, self.b]), sparse.block_diag([k, m], "csc")
            self.units = np.sqrt(np.concatenate([1 / k.diagonal(), m.diagonal()]))
            self.fastest = 10 * (np.sqrt(k.diagonal() / m.diagonal()) + d.diagonal() / m.diagonal()).max()
        else:
            self.a = sparse.csc_matrix(model["A"])
            self.e = sparse.csc_matrix(model.get("E", sparse.identity(self.a.shape[0])))
            self.q = model.get("Q")
            masses = self.e.diagonal()
            self.units = np.ones(len(masses))
            self.fastest = 10 * abs(self.a.diagonal()[masses != 0] / masses[masses != 0]).max()
        self.differential = self.e.diagonal() != 0
        self.fast = self.solver(self.fastest)

    def cost(self, x: np.ndarray) -> float:
        return np.linalg.norm(self.c @ x) ** 2 if self.q is None else np.vdot(x, self.q @ x).real

    def solver(self, shift: complex) -> Solve:
        """Multiplies by the inverse of A - shift E."""
        if not self.structure:
            return splu((self.a - shift * self.e).astype(complex)).solve
        m, d, k = self.structure
        half = m.shape[0]
        matrix = (k + shift * d + shift**2 * m).astype(complex)
        factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})

        def solve(block: np.ndarray) -> np.ndarray:
            positions = -factors.solve(block[half:] + d @ block[:half] + shift * (m @ block[:half]))
            return np.vstack([positions, block[:half] + shift * positions])

        return solve

    def consistent(self, block: np.ndarray) -> np.ndarray:
        """Right-hand sides without the part that only a constraint answers, which no step would shrink."""
        return block if self.differential.all() else -self.fastest * (self.e @ self.fast(block))

    def basis(self, inputs: np.ndarray) -> np.ndarray:
        """A rational Krylov space, with many steps near rest for the modes of a structure."""
        half = len(inputs) // 2
        rows = half if self.structure else len(inputs)
        basis = np.zeros((rows, 0))
        start = np.hstack([inputs, self.units[:, None] * np.random.default_rng(1).normal(size=(len(inputs), 1))])
        for at, shift in enumerate(self.fastest * np.logspace(-8, 0, 9)):
            solve, block = self.solver(shift), start
            for _ in range(360 // start.shape[1] if self.structure and at == 0 else 2):
                fresh = (solve(block + 0j).real * self.differential[:, None])[:rows]
                for _ in range(2):
                    fresh = np.linalg.qr(fresh - basis @ (basis.T @ fresh))[0]
                basis = np.hstack([basis, fresh])
                block = self.e @ (np.vstack([0 * fresh, fresh]) if self.structure else fresh)
        return basis

    def project(self, basis: np.ndarray, block: np.ndarray) -> np.ndarray:
        return np.vstack([basis.T @ part for part in np.vsplit(block, len(block) // len(basis))])


class Law(NamedTuple):
    """u = F x + Cc z, with z' = Ac z + Bc y."""

    f: np.ndarray
    ac: np.ndarray
    bc: np.ndarray
    cc: np.ndarray


class Loop:
    """The ADI iteration on one loop. Its residual has the innovations first, and then the probes."""

    def __init__(self, plant: Plant, law: Law, noise: np.ndarray, price: float) -> None:
        self.plant, self.law, self.price, self.cost = plant, law, price, 0.0
        self.states, self.noises = noise.shape
        probes = np.random.default_rng(2).normal(size=(self.states + len(law.ac), PROBES))
        self.x = np.hstack([noise, (plant.units * plant.differential)[:, None] * probes[: self.states]]) + 0j
        self.z = np.hstack([law.bc, probes[self.states :]]) + 0j
        self.start = self.left()[0]

    def left(self) -> tuple[float, float]:
        rest = np.vstack([self.plant.consistent(self.x) / self.plant.units[:, None], self.z])
        return np.linalg.norm(rest[:, : self.noises]), np.linalg.norm(rest[:, self.noises :])

    def has_settled(self) -> bool:
        noises, probes = self.left()
        return noises <= LEFT * self.start and probes <= VANISHED

    def step(self, shift: complex, solve: Solve, reached: np.ndarray) -> None:
        """One step, where `reached` is what `solve` gives for B."""
        plant, law = self.plant, self.law
        inverse = np.linalg.inv(law.ac - shift * np.eye(len(law.ac)))
        gain = law.f - law.cc @ inverse @ law.bc @ plant.c
        free = solve(self.x)
        u = np.linalg.solve(np.eye(len(gain)) + gain @ reached, gain @ free + law.cc @ inverse @ self.z)
        x = free - reached @ u
        z = inverse @ (self.z - law.bc @ (plant.c @ x))
        self.x += 2 * shift.real * (plant.e @ x)
        self.z += 2 * shift.real * z
        self.cost += 2 * shift.real * (plant.cost(x[:, : self.noises]) + self.price * np.linalg.norm(u[:, : self.noises]) ** 2)


def poles(plant: Plant, laws: list[Law], inputs: np.ndarray) -> np.ndarray:
    """Those of the loops on a projection, mirrored into the first quadrant."""
    basis = plant.basis(inputs)
    trial = scipy.linalg.block_diag(basis, basis) if plant.structure else basis
    a, e = (plant.project(basis, matrix @ trial) for matrix in (plant.a, plant.e))
    a, b = np.linalg.solve(e, a), np.linalg.solve(e, plant.project(basis, plant.b))
    loops = (np.block([[a + b @ (law.f @ trial), b @ law.cc], [law.bc @ (plant.c @ trial), law.ac]]) for law in laws)
    values = np.concatenate([np.linalg.eigvals(loop) for loop in loops])
    return (abs(values.real) + 1j * values.imag)[values.imag >= 0]


def shifts(modes: np.ndarray) -> list[complex]:
    """Each mirrors the mode that the earlier ones have damped least."""
    left, chosen = np.ones(len(modes)), []
    while left.max() > LEFT:
        shift = modes[left.argmax()]
        chosen.append(complex(shift))
        for point in {shift, shift.conjugate()}:
            left *= abs((modes - point) / (modes + point.conjugate()))
    return chosen


def conjugated(solve: Solve) -> Solve:
    return lambda block: solve(block.conj()).conj()


def main(model: str, controller: str, regulator: str, estimator: str, price: str) -> None:
    plant = Plant(scipy.io.loadmat(model))
    ac, bc, cc = (dense(scipy.io.loadmat(controller)[name]) for name in ("Ac", "Bc", "Cc"))
    gain, correction = dense(scipy.io.loadmat(regulator)["K"]), dense(scipy.io.loadmat(estimator)["L"])
    # Scaled alike, the two sides of the controller keep the probes of its states near those of the plant's.
    unit = np.sqrt(
        np.linalg.norm(plant.b / plant.units[:, None]) * np.linalg.norm(cc)
        / np.linalg.norm(bc @ (plant.c * plant.units / np.where(plant.differential, plant.e.diagonal(), 1)))
    )
    laws = [Law(0 * gain, ac, bc * unit, cc / unit), Law(-gain, ac[:0, :0], bc[:0], cc[:, :0])]
    loops = [Loop(plant, law, correction, float(price)) for law in laws]
    planned = shifts(poles(plant, laws, np.hstack([plant.b, correction])))
    count = 0
    for count, shift in enumerate(itertools.chain.from_iterable([planned] * PASSES)):
        unsettled = [loop for loop in loops if not loop.has_settled()]
        if not unsettled or not all(loop.left()[1] < 1e14 for loop in loops):
            break
        solve = plant.solver(shift)
        reached = solve(plant.b + 0j)
        for loop in unsettled * 2:
            loop.step(shift, solve, reached)
            if shift.imag:
                loop.step(shift.conjugate(), conjugated(solve), reached.conj())
    stable = all(loop.has_settled() for loop in loops)
    ratio = loops[0].cost / loops[1].cost if stable else None
    print(json.dumps({"stable": stable, "costRatio": ratio, "shifts": count}))


if __name__ == "__main__":
    main(*sys.argv[1:])
