"""matrix_market.py FILE times SciPy's reading of a file. With banded|random and ENTRIES after it, it writes the file."""
import json
import sys
import time

import numpy as np
import scipy.io
import scipy.sparse

PER_ROW = 10


def write(path, pattern, entries):
    random = np.random.default_rng(0)
    order = entries // PER_ROW
    if pattern == "banded":
        rows, offsets = np.divmod(np.arange(entries), PER_ROW)
        places = rows, (rows + offsets) % order
    else:
        places = random.integers(0, order, (2, entries))
    scipy.io.mmwrite(path, scipy.sparse.coo_matrix((random.normal(size=entries), tuple(places)), shape=(order, order)))


def read(path):
    start = time.perf_counter()
    matrix = scipy.io.mmread(path)
    seconds = time.perf_counter() - start
    matrix.tocsc()
    print(json.dumps({"seconds": seconds, "inColumns": time.perf_counter() - start}))


if len(sys.argv) > 2:
    write(sys.argv[1], sys.argv[2], int(sys.argv[3]))
else:
    read(sys.argv[1])
