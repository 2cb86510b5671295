"""The installed package against closed forms and SciPy, and against python-control where that is installed."""

import gc
import importlib.util
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import types
import unittest

import jpype
import numpy as np
import scipy.linalg as la
import scipy.signal
import scipy.sparse as sparse
from numpy.testing import assert_allclose

import quadrix


def plant(seed, n=5, m=2):
    random = np.random.default_rng(seed)
    root = random.normal(size=(n + m, n + m))
    cost = root @ root.T + np.eye(n + m)
    return random.normal(size=(n, n)), random.normal(size=(n, m)), cost[:n, :n], cost[n:, n:], cost[:n, n:]


def truth(discrete, a, b, q, r, s=None, e=None):
    """K, X and the poles."""
    x = (la.solve_discrete_are if discrete else la.solve_continuous_are)(a, b, q, r, e, s, balanced=False)
    s, e = 0 * b if s is None else s, np.eye(len(a)) if e is None else e
    k = la.solve(r + b.T @ x @ b, b.T @ x @ a + s.T) if discrete else la.solve(r, b.T @ x @ e + s.T)
    return k, x, la.eigvals(a - b @ k, e)


def rod(n):
    return sparse.diags([1.0, -3.0, 1.0], [-1, 0, 1], (n, n), format="csr"), sparse.eye(n, 1)


class Designs(unittest.TestCase):
    def assert_design(self, found, expected, pole_tolerance=1e-8):
        for actual, wanted in zip(found[:2], expected):
            self.assertEqual(actual.shape, wanted.shape)
            self.assertLess(la.norm(actual - wanted), 1e-8 * la.norm(wanted))
        self.assertEqual(found[2].shape, expected[2].shape)
        distances = abs(found[2][:, None] - expected[2])
        self.assertLess(max(distances.min(0).max(), distances.min(1).max()), pole_tolerance * max(abs(expected[2])))

    def test_regulators_and_equations(self):
        for seed, (discrete, design, equation) in enumerate(
                2 * [(False, quadrix.lqr, quadrix.care), (True, quadrix.dlqr, quadrix.dare)]):
            a, b, q, r, s = plant(seed)
            e = np.eye(5) + np.triu(a) / 9
            self.assert_design(design(a, b, q, r), truth(discrete, a, b, q, r))
            self.assert_design(design(a, sparse.csc_matrix(b), q, r, s, E=e), truth(discrete, a, b, q, r, s, e))
            x, poles, k = equation(a, b, q, r, s, e)
            self.assert_design((k, x, poles), truth(discrete, a, b, q, r, s, e))

    def test_filters(self):
        a, g, _, w, _ = plant(4)
        c, v, n = plant(5, 5, 3)[1].T, np.diag([1.0, 2, 3]), np.arange(6).reshape(2, 3) / 9
        for discrete, design in (False, quadrix.lqe), (True, quadrix.dlqe):
            k, x, poles = truth(discrete, a.T, c.T, g @ w @ g.T, v, g @ n)
            self.assert_design(design(a, g, c, w, v, n), (k.T, x, poles))

    def test_lists_scalars_and_vectors(self):
        for q in 4, [4, 4], [[4]], 4 * sparse.eye(2):
            assert_allclose(quadrix.lqr([[0, 1], [0, 0]], [0, 1], q, np.int8(4))[0], [[1, 3 ** 0.5]], 1e-14)
        assert_allclose(quadrix.lqe([[0, 1], [0, 0]], np.eye(2), [1, 0], 1, 1)[0], [[3 ** 0.5], [1]], 1e-14)
        assert_allclose(quadrix.care(2, 1, 1)[0], [[2 + 5 ** 0.5]], 1e-14)

    def test_a_system_gives_its_time(self):
        a, b, q, r, _ = plant(6)
        continuous = scipy.signal.StateSpace(a, b, b.T, np.zeros((2, 2)))
        sampled = continuous.to_discrete(0.1)
        self.assert_design(quadrix.lqr(continuous, q, r), truth(False, a, b, q, r))
        self.assert_design(quadrix.lqr(sampled, q, r), truth(True, sampled.A, sampled.B, q, r))
        k, x, poles = truth(True, sampled.A.T, b, sampled.B @ sampled.B.T, r)
        self.assert_design(quadrix.lqe(sampled, 1, r), (k.T, x, poles))
        self.assertRaisesRegex(quadrix.InvalidInputError, "continuous", quadrix.dlqr, continuous, q, r)

    def test_integral_action(self):
        assert_allclose(quadrix.lqr(0, 1, 1, 1, integral_action=1)[0], [[3 ** 0.5, 1]], 1e-14)
        self.assert_design(quadrix.dlqr(2, 1, 1, 1, integral_action=3),
                           truth(True, np.array([[2, 0], [3, 1]]), np.eye(2, 1), np.eye(2), np.eye(1)))

    def test_a_stack_along_either_axis(self):
        a, b = (np.array([plant(seed)[part] for seed in range(9)]) for part in (0, 1))
        prices = np.arange(1.0, 10).reshape(9, 1, 1)
        first = quadrix.lqr(a, b, 1, prices)
        last = quadrix.lqr(*(np.moveaxis(stack, 0, -1) for stack in (a, b)), 1, prices.T)
        for place in range(9):
            expected = truth(False, a[place], b[place], np.eye(5), (place + 1) * np.eye(2))
            self.assert_design([part[place] for part in first], expected)
            self.assert_design([part[..., place] for part in last], expected)
        self.assertRaisesRegex(quadrix.InvalidInputError, "stack_axis", quadrix.lqr, a[:5], b[0], 1, 1)
        assert_allclose(quadrix.lqr(a[:5], b[0], 1, 1, stack_axis=0)[0][0], first[0][0], 1e-12)

    def test_a_dense_plant_gets_all_results_at_any_size(self):
        a, b = (matrix.toarray() for matrix in rod(210))
        self.assert_design(quadrix.lqr(a, b, 1, 1), truth(False, a, b, np.eye(210), np.eye(1)))

    def test_a_large_sparse_plant(self):
        """The gain dies out along the rod, so a short one has the same first entries."""
        short = truth(False, *(matrix.toarray() for matrix in rod(60)), np.eye(60), np.eye(1))
        k, _, poles = quadrix.lqr(*rod(100_000), 1, 1)
        assert_allclose(k, np.pad(short[0], [(0, 0), (0, 100_000 - 60)]), atol=1e-9)
        self.assertIsNone(poles)
        x = quadrix.care(*rod(3000), 1)[0]
        self.assertIsInstance(x, quadrix.Operator)
        assert_allclose((x @ np.eye(3000, 2))[:60], short[1][:, :2], atol=1e-9)
        assert_allclose((np.eye(1, 3000)[0] @ x)[:60], short[1][0], atol=1e-9)

    @unittest.skipUnless(importlib.util.find_spec("control"), "python-control is not installed")
    def test_python_control_gives_the_same(self):
        import control
        a, b, q, r, s = plant(7)
        system, w = control.ss(a, b, b.T, 0), 2 * np.eye(2)
        calls = [("lqr", system, q, r, s), ("lqr", system.sample(0.1), q, r), ("dlqr", a, b, q, r),
                 ("lqe", system, w, r), ("dlqe", a, b, b.T, w, r), ("lqe", system.sample(0.1), w, r)]
        for name, *arguments in calls:
            # Slycot returns its poles in single precision.
            self.assert_design(getattr(quadrix, name)(*arguments), getattr(control, name)(*arguments), 1e-6)
        for name in "lqr", "dlqr":
            self.assert_design(*(getattr(module, name)(a, b, np.eye(7), r, integral_action=b.T)
                                 for module in (quadrix, control)), 1e-6)
        for name in "care", "dare":
            found, expected = (getattr(module, name)(a, b, q, r) for module in (quadrix, control))
            self.assert_design([found[part] for part in (2, 0, 1)], [expected[part] for part in (2, 0, 1)], 1e-6)


class Failures(unittest.TestCase):
    def test_a_mode_without_input_has_its_states(self):
        tank = types.SimpleNamespace(A=np.diag([-1, 0.25]), B=[1, 0], dt=0, state_labels=["flow", "tank.level"])
        with self.assertRaisesRegex(quadrix.NoSolutionError, "tank.level") as caught:
            quadrix.lqr(tank, 1, 1)
        failure = pickle.loads(pickle.dumps(caught.exception))
        self.assertAlmostEqual(failure.mode, 0.25, 12)
        self.assertEqual((failure.reason, failure.states, failure.state_names, failure.place),
                         ("not-stabilizable", (1,), ("tank.level",), None))

    def test_a_stack_names_the_place(self):
        with self.assertRaises(quadrix.NoSolutionError) as caught:
            quadrix.lqr(1, np.array([1, 2, 0, 0]).reshape(4, 1, 1), 1, 1, stack_axis=0)
        self.assertEqual(caught.exception.place, 2)

    def test_bad_input_names_its_cause(self):
        a, b, q, r, _ = plant(8)
        for cause, arguments in [
            ("A is complex", (1j * a, b, q, r)), ("A is complex", (sparse.csr_matrix(1j * a), b, q, r)),
            ("NaN", (a * np.nan, b, q, r)), ("B is 2x5, but must be 5x", (a, b.T, q, r)), ("R is missing", (a, b, q)),
            ("Q is no matrix", (a, b, "1", r)), ("too many", (a, b, q, r, b, b)), ("symmetric", (a, b, a, r)),
            ("A has 3 matrices, but B has 4", (np.array(3 * [a]), np.array(4 * [b]), q, r)),
            ("needs states", (scipy.signal.TransferFunction(1, [1, 1]), 1, 1)),
        ]:
            with self.subTest(cause):
                self.assertRaisesRegex(quadrix.InvalidInputError, cause, quadrix.lqr, *arguments)

    @unittest.skipIf(os.name == "nt", "The test sends a POSIX signal")
    def test_ctrl_c_ends_the_solve_and_leaves_the_package_usable(self):
        def solving():
            return any(str(thread.getName()) == "quadrix-python" for thread in threads.getAllStackTraces().keySet())

        def press():
            while not solving():
                time.sleep(0.01)
            threads.detach()
            os.kill(os.getpid(), signal.SIGINT)

        quadrix.lqr(1, 1, 1, 1)
        threads = jpype.JClass("java.lang.Thread")
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=press, daemon=True).start()
        # Left alone, these solves would outlast the test's runner.
        prices = np.arange(1.0, 100_000).reshape(-1, 1, 1)
        self.assertRaises(KeyboardInterrupt, quadrix.lqr, *plant(9, 150, 50)[:2], 1, prices)
        while solving():
            time.sleep(0.01)
        assert_allclose(quadrix.lqr(0, 1, 4, 1)[0], [[2]], 1e-14)

    def test_a_call_leaves_pythons_collector_as_it_was(self):
        self.addCleanup(gc.enable)
        for switch, collecting in ((gc.disable, False), (gc.enable, True)):
            switch()
            quadrix.lqr(0, 1, 4, np.ones((3, 1, 1)), stack_axis=0)
            self.assertRaises(quadrix.NoSolutionError, quadrix.lqr, 1, 0, 1, 1)
            self.assertEqual(gc.isenabled(), collecting)

    def test_in_a_java_of_the_programs_own_and_after_a_fork(self):
        script = """if True:
            import jpype, os, quadrix
            jpype.startJVM(classpath=quadrix._java.class_path())
            print(round(quadrix.lqr(0, 1, 4, 1)[0].item(), 12), flush=True)
            if os.fork() == 0:
                try:
                    quadrix.lqr(0, 1, 4, 1)
                except quadrix.QuadrixError as failure:
                    print(failure, flush=True)
                os._exit(0)
            os.wait()
            """
        printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
        self.assertRegex(printed, "2.0\nJava does not survive a fork")
