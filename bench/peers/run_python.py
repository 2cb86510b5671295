"""Times the installed Python package on dense plants, given by their states and their number, or on a sparse model's file.

Dense plants are timed warm, in turns with python-control and Slycot in this process, whose gains must agree.
"""
import json
import sys
import time

import numpy as np
import quadrix
import scipy.io

WARM_UP_SECONDS = 4
BATCH_SECONDS = 0.3
BATCHES = 5


def mean_seconds(call, duration):
    calls, start = 0, time.perf_counter()
    while (spent := time.perf_counter() - start) < duration or not calls:
        call()
        calls += 1
    return spent / calls


def beside_control(states, plants):
    """A and B are those of the model `dense`, with Q = I and R = I."""
    import control
    source, inputs = np.random.default_rng(1), max(states // 4, 1)
    a = source.normal(size=(plants, states, states)) / np.sqrt(states)
    b = source.normal(size=(plants, states, inputs))
    q, r = np.eye(states), np.eye(inputs)
    calls = {
        "seconds": lambda: quadrix.lqr(a, b, q, r, stack_axis=0)[0] if plants > 1 else [quadrix.lqr(a[0], b[0], q, r)[0]],
        "peerSeconds": lambda: [control.lqr(*plant, q, r, method="slycot")[0] for plant in zip(a, b)],
    }
    ours, theirs = (call() for call in calls.values())
    difference = max(np.linalg.norm(own - other) / np.linalg.norm(own) for own, other in zip(ours, theirs))
    if difference > 1e-4:
        sys.exit(f"The gains differ by {difference:.0e}.")
    second = mean_seconds(calls["seconds"], 0)
    mean_seconds(calls["seconds"], WARM_UP_SECONDS)
    batches = [{name: mean_seconds(call, BATCH_SECONDS) for name, call in calls.items()} for _ in range(BATCHES)]
    return {"secondCall": second, **{name: min(batch[name] for batch in batches) for name in calls}}


def first_call(path):
    """It holds the start of Java."""
    model = scipy.io.loadmat(path)
    q = model["Q"] if "Q" in model else model["C"].T @ model["C"]
    start = time.perf_counter()
    quadrix.lqr(model["A"], model["B"], q, model.get("R", 1), E=model.get("E"))
    return {"seconds": time.perf_counter() - start}


if __name__ == "__main__":
    print(json.dumps(beside_control(*map(int, sys.argv[1:])) if len(sys.argv) > 2 else first_call(sys.argv[1])))
