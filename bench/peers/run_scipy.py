"""Times SciPy's solve_continuous_are on a MAT file."""
import json
import sys
import time

import numpy as np
from scipy import io, linalg, sparse

model = {name: value.toarray() if sparse.issparse(value) else value for name, value in io.loadmat(sys.argv[1]).items()}
a, b, q, e = model["A"], model["B"], model["Q"], model.get("E")
start = time.perf_counter()
x = linalg.solve_continuous_are(a, b, q, np.eye(b.shape[1]), e=e)
seconds = time.perf_counter() - start
xe = x if e is None else x @ e
gain = b.T @ xe
residual = linalg.norm(a.T @ xe + xe.T @ a - gain.T @ gain + q, 2)
print(json.dumps({"seconds": seconds, "residualNorm": residual, "residualOverX": residual / linalg.norm(x, 2)}))
