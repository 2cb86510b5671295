"""Runs one process under a time limit, and measures it."""
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time

# These would hold a BLAS, ours or a peer's, to slower code than the processor allows.
HANDICAPS = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


def measure(command, limit, environment):
    """The JSON object that the process prints last, with `wall` seconds and peak `bytes`; or a `failure`."""
    inherited = {name: value for name, value in os.environ.items() if name not in HANDICAPS}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        child = subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            env={**inherited, **environment},
            start_new_session=True,
        )
        status, usage = wait(child, limit)
        wall = time.monotonic() - start
        output.seek(0)
        errors.seek(0)
        printed, complaints = output.read(), errors.read().strip()
    if status != 0 and wall >= limit:
        return {"failure": f"over {limit:.0f} s", "limit": limit}
    if status != 0:
        return {"failure": f"exit code {status} after {wall:.0f} s", "message": complaints[-600:]}
    result = json.loads(printed[printed.index("{"):]) if "{" in printed else {}
    return {**result, "wall": wall, "bytes": usage.ru_maxrss * BYTES_PER_UNIT}


def wait(child, limit):
    def stop():
        try:
            os.killpg(child.pid, signal.SIGKILL)
        except ProcessLookupError:
            pass

    timer = threading.Timer(limit, stop)
    timer.start()
    try:
        _, status, usage = os.wait4(child.pid, 0)
    except BaseException:
        stop()
        raise
    finally:
        timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    return child.returncode, usage
