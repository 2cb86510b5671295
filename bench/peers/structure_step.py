"""Judges the gain of a structure: the relative length of one Newton step, in its worse half.

It shares nothing with Quadrix. The modes are ARPACK's, the factorizations are SuperLU's, and the sweeps are complex.

Usage: structure_step.py MODEL.mat SOLUTION.mat energy|identity|outputs PRICE
"""
import json
import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import io, linalg, sparse
from scipy.sparse.linalg import eigsh, splu

Block = NDArray[np.complex128]
Solve = Callable[[Block, bool], Block]

MODES = 140
LEFT = 1e-9
MOST_CYCLES = 12


class Structure:
    """M·q'' + D·q' + K·q = B·u under u = −gain·(q, q'), with symmetric M and K."""

    def __init__(self, path: str, gain: NDArray[np.float64]) -> None:
        self.model = io.loadmat(path)
        self.m, self.d, self.k = (sparse.csc_matrix(self.model[name]) for name in "MDK")
        self.forces = sparse.csc_matrix(self.model["B"]).toarray()
        self.half = len(self.forces)
        self.b = np.vstack([0 * self.forces, self.forces])
        self.e = sparse.block_diag([sparse.identity(self.half), self.m], format="csr")
        self.gain = gain

    def weigh(self, name: str, x: Block) -> Block:
        """Q times a block."""
        if name == "outputs":
            c = sparse.csr_matrix(self.model["C"]).toarray()
            c = np.hstack([c, np.zeros((len(c), len(x) - c.shape[1]))])
            return np.asarray(c.T @ (c @ x))
        return np.vstack([self.k @ x[: self.half], self.m @ x[self.half :]]) if name == "energy" else x

    def solver(self, shift: complex) -> Solve:
        """The solve with the closed loop less the shift times E, or with its transpose."""
        drag = (self.d + shift * self.m).tocsc()
        lu = splu((self.k + shift * drag).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})

        def open_loop(x: Block, transposed: bool) -> Block:
            r, s = x[: self.half], x[self.half :]
            if transposed:
                v = lu.solve(-r - shift * s, "T")
                return np.vstack([s + drag.T @ v, v])
            q = lu.solve(-s - drag @ r)
            return np.vstack([q, r + shift * q])

        left, right = open_loop(self.b + 0j, False), open_loop(self.gain.T + 0j, True)
        core = np.linalg.inv(np.eye(len(self.gain)) - self.gain @ left)

        def closed_loop(x: Block, transposed: bool) -> Block:
            y = open_loop(x, transposed)
            return np.asarray(y + (right @ (core.T @ (self.b.T @ y)) if transposed else left @ (core @ (self.gain @ y))))

        return closed_loop

    def shifts(self) -> list[tuple[complex, int]]:
        """Each shift with its number of steps: the mirrored poles of the lowest modes, and wide ones for all others."""
        top = float(np.sqrt(4 * np.max(self.k.diagonal() / self.m.diagonal())))
        squares, shapes = eigsh(self.k, MODES, self.m, sigma=-((1e-5 * top) ** 2))
        forces = shapes.T @ self.forces
        feedback = forces @ self.gain @ linalg.block_diag(shapes, shapes)
        motion = np.hstack([np.zeros((MODES, MODES)), np.eye(MODES)])
        poles = linalg.eigvals(np.vstack([motion, -np.hstack([np.diag(squares), shapes.T @ (self.d @ shapes)]) - feedback]))
        low = [(complex(abs(pole.real), pole.imag), 1) for pole in poles if pole.imag >= 0]
        edge = float(np.sqrt(squares.max()))
        fastest = max(top, 4 * np.max(self.d.diagonal() / self.m.diagonal()))
        wide = [(complex(0.15 * edge * 1.3**at, edge * 1.3**at), 6) for at in range(10)]
        return low + wide + [(complex(rate), 3) for rate in np.geomspace(edge, fastest, 8)]


def next_gain(plant: Structure, weight: str, price: float) -> NDArray[np.float64]:
    """Kleinman's step, by a forward and a backward sweep that give z = XB. Each shift is followed by its conjugate."""
    steps: list[tuple[float, Solve]] = []
    for shift, count in plant.shifts():
        solve = plant.solver(shift)
        steps += count * [(shift.real, solve), (shift.real, conjugate(solve))]
    rest, kept = plant.b + 0j, []
    for _ in range(MOST_CYCLES):
        for rate, solve in steps:
            v = solve(rest, False)
            rest = rest + 2 * rate * (plant.e @ v)
            kept.append((rate, solve, plant.weigh(weight, v) + price * plant.gain.T @ (plant.gain @ v)))
        if np.linalg.norm(rest[plant.half :]) <= LEFT * np.linalg.norm(plant.b):
            break
    else:
        sys.exit("The closed loop is unstable or too lightly damped.")
    z = 0 * rest
    for rate, solve, weighted in reversed(kept):
        z = z + 2 * rate * conjugate(solve)(plant.e.T @ z + weighted, True)
    return np.asarray((plant.e.T @ z).real.T / price)


def conjugate(solve: Solve) -> Solve:
    """The solve at the conjugate shift."""
    return lambda x, transposed: solve(x.conj(), transposed).conj()


def main() -> None:
    """Prints the length of the step."""
    gain = io.loadmat(sys.argv[2], variable_names=["K"])["K"]
    better = next_gain(Structure(sys.argv[1], gain), sys.argv[3], float(sys.argv[4]))
    halves = zip(np.hsplit(gain, 2), np.hsplit(better, 2), strict=True)
    print(json.dumps({"newtonStep": max(np.linalg.norm(new - old) / np.linalg.norm(new) for old, new in halves)}))


if __name__ == "__main__":
    main()
