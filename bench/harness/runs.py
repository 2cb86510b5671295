"""Makes each measurement once, within the time budget, and keeps the results in a file."""
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from . import models, peers, process

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target" / "bench"
QUADRIX = ROOT / "quadrix"
JAVA_SOURCES = ROOT / "bench" / "java"
JAVA_OPTIONS = (f"@{ROOT / 'plugin.host/src/main/runtime/lib/jvm.options'}", "-XX:+UseSerialGC", "-XX:NewRatio=16")
JARS = ("plugin.api", "plugin.openblas", "plugin.impl", "plugin.host", "hipparchus-core")
RAIL_FILES = ROOT.parent / "shared" / "cases" / models.RAIL.name
NOT_RUN = {"failure": "not run"}

# On a virtual machine, a process that meets untouched memory takes up to twice as long. So short runs are repeated.
TRIES = 3
SHORT_SECONDS = 12


def jdk_tool(name):
    return Path(os.environ["JAVA_HOME"], "bin", name) if os.environ.get("JAVA_HOME") else name


class Runs:
    """Each result is a dictionary: the JSON that the process printed, or a `failure` in a few words."""

    def __init__(self, options):
        shutil.rmtree(WORK / "models", ignore_errors=True)
        (WORK / "models").mkdir(parents=True)
        # The first command builds Quadrix and unpacks its native kernels, which no measurement should pay for.
        if subprocess.run([QUADRIX, "solvers"], stdout=subprocess.DEVNULL).returncode != 0:
            sys.exit("bench/run: ./quadrix does not start.")
        self.deadline = time.monotonic() + (options.budget or float("inf"))
        self.limit, self.shrink = options.limit, options.shrink
        self.file = WORK / "results.json"
        earlier = json.loads(self.file.read_text()) if options.keep and self.file.exists() else {}
        self.results = {key: result for key, result in earlier.items() if options.keep == "all" or key.startswith(peers.NAMES)}
        self.class_path = None

    def scaled(self, size):
        return size // self.shrink

    def quadrix(self, model, *flags, command=None, heap="", repeat=None, limit=None, judged=False, judge=("newton_step.py",)):
        """A fresh ./quadrix process. If it is judged, the result has the length `newtonStep` of SciPy's step from its gain."""
        model = model.shrunk(self.shrink)
        if not self.path(model).exists():
            return {"failure": "no model"}
        words = [command or model.command, self.path(model), "--json", *flags]
        solution = WORK / "models" / "solution.mat"
        key = " ".join(filter(None, [words[0], model.label, *flags, heap, repeat is not None and f"#{repeat}", judged and "judged"]))
        launch = [QUADRIX, *words, *(("-o", solution) if judged else ())], {"JAVA_OPTS": f"-Xmx{heap}" if heap else ""}
        result = self.once(key, lambda: launch, limit)
        if not judged or "failure" in result or not peers.is_installed("SciPy"):
            return result
        newton = peers.scipy_script(judge[0], words[1], solution, *judge[1:])
        step = self.once(f"Newton step after {key}", lambda: newton, repeated=False)
        return {**result, "newtonStep": step.get("newtonStep")}

    def closed_loop(self, model, price, weights, noises, *shared):
        """The results of lqr and lqg with R = price, and SciPy's verdict on the controller's loop with the whole plant."""
        flags = {"lqg": (*weights, "--R", price, *noises), "lqr": (*weights, "--R", price), "kalman": noises}
        files = [WORK / "models" / f"{model.label}-{command}.mat" for command in flags]
        results = [self.quadrix(model, *shared, *flags[name], "-o", str(file), command=name) for name, file in zip(flags, files)]
        verdict = NOT_RUN
        if not any("failure" in result for result in results) and peers.is_installed("SciPy"):
            judge = peers.scipy_script("closed_loop.py", self.path(model.shrunk(self.shrink)), *files, price)
            verdict = self.once(f"SciPy loop of {model.label} {' '.join(flags['lqg'])}", lambda: judge, repeated=False)
        return results[1], results[0], verdict

    def peer(self, name, model, call=None):
        model = model.shrunk(self.shrink)
        if not peers.is_installed(name):
            return {"failure": "not installed"}
        if not self.path(model).exists():
            return {"failure": "no model"}
        key = " ".join(filter(None, [name, model.label, call]))
        return self.once(key, lambda: peers.invocation(name, model, self.path(model), call))

    def java(self, *arguments, options=JAVA_OPTIONS):
        """One of the measurements that need the API, from bench/java."""
        key = " ".join(["java", *map(str, arguments)])
        return self.once(key, lambda: ([jdk_tool("java"), *options, "-cp", self.compiled(), *arguments], {}))

    def once(self, key, invocation, limit=None, repeated=True):
        limit = limit or self.limit
        known = self.results.get(key)
        if known and known.get("limit", limit) >= limit:
            return known
        allowed = min(limit, self.deadline - time.monotonic())
        if allowed < 1:
            return NOT_RUN
        command, environment = invocation()
        tries = [process.measure(command, allowed, environment)]
        while repeated and len(tries) < TRIES and tries[-1].get("wall", limit) < min(limit, SHORT_SECONDS):
            tries.append(process.measure(command, allowed, environment))
        result = min(tries, key=lambda one: one.get("seconds", one.get("wall", float("inf"))))
        outcome = result.get("failure") or f"{result.get('seconds', result['wall']):.3g} s"
        print(f"{key}: {outcome} {result.get('message', '')}", file=sys.stderr, flush=True)
        self.results[key] = result
        self.file.write_text(json.dumps(self.results, indent=1))
        return result

    @staticmethod
    def path(model):
        """The model's file, written at the first call. The rail's does not exist without its source or without SciPy."""
        if model == models.FINE_RAIL:
            return ROOT.parent / "shared" / "models" / f"{model.name}.mat"
        path = WORK / "models" / f"{model.label}.mat"
        if path.exists():
            return path
        if model.name == "dense":
            models.write_dense_plant(model.size, path, -1.2 if "--stable" in model.flags else 0)
        elif model != models.RAIL:
            subprocess.run([QUADRIX, *map(str, model.gallery_arguments(path))], capture_output=True, check=True)
        elif RAIL_FILES.is_dir() and peers.is_installed("SciPy"):
            subprocess.run(peers.scipy_script("join_files.py", RAIL_FILES, path)[0], check=True)
        return path

    def compiled(self):
        if self.class_path is None:
            builds = ROOT / "target" / "launcher"
            runtime = os.environ.get("QUADRIX_RUNTIME") or builds / (builds / "current").read_text().strip()
            jars = [str(Path(runtime, "bundles", f"{name}.jar")) for name in JARS]
            classes = WORK / "classes"
            self.class_path = os.pathsep.join([*jars, str(classes), str(JAVA_SOURCES)])
            options = ["-nowarn", "-encoding", "UTF-8", "-d", classes, "-cp", os.pathsep.join(jars)]
            subprocess.run([jdk_tool("javac"), *options, *JAVA_SOURCES.glob("*.java")], check=True)
        return self.class_path
