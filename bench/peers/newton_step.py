"""Judges the gain K of a solution file on its model: the relative length of one Newton step, which estimates K's error.

It shares nothing with Quadrix. The poles are real and fixed beforehand, the factorizations are SuperLU's, a sampled plant
stays in its own form, and each solve is refined in extended precision.

Usage: newton_step.py MODEL.mat SOLUTION.mat
"""
import itertools
import json
import sys

import numpy as np
from scipy import io, sparse
from scipy.sparse.linalg import splu

# What the sweeps leave out is about ‖X‖ times what is left of B, and ‖X‖ reaches 1e8.
LEFT = 1e-14
MOST_STEPS = 3000
POLE_RATIO = 6


def dense(matrix):
    return matrix.toarray() if sparse.issparse(matrix) else np.asarray(matrix, dtype=float)


class Loop:
    """The plant under the gain, with its weights."""

    def __init__(self, model, gain):
        self.a, self.b, self.k = sparse.csr_matrix(model["A"]), dense(model["B"]), gain
        states, inputs = self.b.shape
        self.e = sparse.csr_matrix(model.get("E", sparse.identity(states)))
        self.r = dense(model.get("R", np.eye(inputs)))
        self.s = dense(model.get("S", np.zeros((states, inputs))))
        self.q = (lambda v: model["Q"] @ v) if "Q" in model else (lambda v: model["C"].T @ (model["C"] @ v))
        self.sampled = "Ts" in model and model["Ts"].item() != 0
        self.precise = self.a.astype(np.longdouble), self.e.astype(np.longdouble)

    def weigh(self, v):
        """(Q + KᵀRK − SK − KᵀSᵀ)·v."""
        u = self.k @ v
        return self.q(v) - self.s @ u + self.k.T @ (self.r @ u - self.s.T @ v)

    def times(self, alpha, beta, v, transposed=False):
        """(α(A − BK) − βE)·v, in extended precision."""
        a, e = self.precise
        v = v.astype(np.longdouble)
        if transposed:
            return alpha * (a.T @ v - self.k.T @ (self.b.T @ v)) - beta * (e.T @ v)
        return alpha * (a @ v - self.b @ (self.k @ v)) - beta * (e @ v)

    def solver(self, alpha, beta):
        """The solve with α(A − BK) − βE or its transpose."""
        pencil = (alpha * self.a - beta * self.e).tocsc()
        lu = splu(pencil, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.1, options={"SymmetricMode": True})
        left, right = lu.solve(alpha * self.b), lu.solve(alpha * self.k.T, "T")
        core = np.linalg.inv(np.eye(len(self.k)) - self.k @ left)

        def woodbury(v, transposed):
            x = lu.solve(v.astype(float), "T" if transposed else "N")
            return x + (right @ (core.T @ (self.b.T @ x)) if transposed else left @ (core @ (self.k @ x)))

        def refined(v, transposed=False):
            x = woodbury(v, transposed).astype(np.longdouble)
            return x + woodbury(v - self.times(alpha, beta, x, transposed), transposed)

        return refined

    def rates(self):
        """Poles from the slowest mode to the fastest. For a sampled plant these are rates of its Cayley image."""
        solve = self.solver(1, 1 + 1e-9) if self.sampled else self.solver(1, 1e-9)
        v = np.random.default_rng(1).standard_normal((len(self.b), 1))
        for _ in range(6):
            v = solve(self.e @ (v / np.linalg.norm(v)))
        slowest = float(1 / np.linalg.norm(v)) / (2 if self.sampled else 1)
        fastest = 1 if self.sampled else 2 * np.max(np.ravel(abs(self.a).sum(axis=1)) / abs(self.e.diagonal()))
        count = int(np.ceil(np.log(max(fastest / slowest, 1)) / np.log(POLE_RATIO))) + 1
        return np.geomspace(1.3 * slowest, fastest / (1 if self.sampled else 3), count)


def next_gain(loop):
    """Kleinman's or Hewer's step, by a forward and a backward sweep that give z = XB."""
    poles = [np.longdouble((1 - rate) / (1 + rate) if loop.sampled else rate) for rate in loop.rates()]
    solvers = [loop.solver(float(pole), 1) if loop.sampled else loop.solver(1, float(pole)) for pole in poles]
    rest, kept = loop.b, []
    for pole, solve in itertools.islice(itertools.cycle(zip(poles, solvers)), MOST_STEPS):
        v = solve(rest)
        rest = loop.times(1, pole, v) if loop.sampled else rest + 2 * pole * (loop.precise[1] @ v)
        kept.append((pole, solve, loop.weigh(v.astype(float))))
        if np.linalg.norm(rest) <= LEFT * np.linalg.norm(loop.b):
            break
    else:
        sys.exit("The closed loop is unstable or too lightly damped.")
    z = np.zeros_like(loop.b)
    for pole, solve, weighted in reversed(kept):
        if loop.sampled:
            z = solve(loop.times(1, pole, z, True) + (1 - pole**2) * weighted, True)
        else:
            z = z + 2 * pole * solve(loop.precise[1].T @ z + weighted, True)
    weight = loop.r + loop.b.T @ z if loop.sampled else loop.r
    coupling = loop.precise[0 if loop.sampled else 1].T @ z + loop.s
    return np.linalg.solve(weight.astype(float), coupling.T.astype(float))


if __name__ == "__main__":
    gain = io.loadmat(sys.argv[2], variable_names=["K"])["K"]
    better = next_gain(Loop(io.loadmat(sys.argv[1]), gain))
    print(json.dumps({"newtonStep": np.linalg.norm(better - gain) / np.linalg.norm(better)}))
