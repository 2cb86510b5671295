"""Lyapunov equations, reduction and controllers against SciPy."""

import unittest

import numpy as np
import scipy.linalg as la
import scipy.signal
import scipy.sparse as sparse
from numpy.testing import assert_allclose

import quadrix

RANDOM = np.random.default_rng(1)
A = RANDOM.normal(size=(5, 5)) - 3 * np.eye(5)
B = RANDOM.normal(size=(5, 2))
C = RANDOM.normal(size=(2, 5))


class ModelsTest(unittest.TestCase):
    def test_lyapunov_equations(self):
        assert_allclose(quadrix.lyap(A, B=B), la.solve_continuous_lyapunov(A, -B @ B.T), atol=1e-13)
        assert_allclose(quadrix.dlyap(A, 2), la.solve_discrete_lyapunov(A, 2 * np.eye(5)), atol=1e-12)
        with self.assertRaises(quadrix.NoSolutionError):
            quadrix.lyap(np.diag([2.0, -2.0]), 1)

    def test_a_large_solution_is_an_operator(self):
        rates = np.linspace(1, 100, 3000)
        x = quadrix.lyap(sparse.diags(-rates), B=np.ones(3000))
        assert_allclose(x @ np.eye(3000, 1).ravel(), 1 / (1 + rates), rtol=1e-8)

    def test_hankel_values(self):
        small = quadrix.reduce(scipy.signal.StateSpace(A, B, C, np.ones((2, 2))), 3)
        product = la.solve_continuous_lyapunov(A, -B @ B.T) @ la.solve_continuous_lyapunov(A.T, -C.T @ C)
        assert_allclose(small.hsv, np.sqrt(np.sort(la.eigvals(product).real))[::-1], rtol=1e-7)
        assert_allclose(small.error_bound, 2 * small.hsv[3:].sum(), rtol=1e-7)
        assert_allclose(small.D, np.ones((2, 2)))
        self.assertEqual(small.A.shape, (3, 3))

    def test_the_controller_of_a_small_plant_is_exact(self):
        found = quadrix.lqg((A, B, C, 0), 1, 1, 1, 1)
        gain = B.T @ la.solve_continuous_are(A, B, np.eye(5), np.eye(2))
        filter_gain = la.solve_continuous_are(A.T, C.T, np.eye(5), np.eye(2)) @ C.T
        assert_allclose(found.A, A - B @ gain - filter_gain @ C, atol=1e-10)

    def test_a_sampled_controller_with_an_integral(self):
        found = quadrix.lqg((A, B, C), 1, 1, 1, 1, G=B, sample=0.1, integral=[0, 2], order=4)
        assert_allclose(found.Br, [[0], [0], [0], [0.1]])
        self.assertEqual(found.dt, 0.1)
