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
JAVA_OPTIONS = (f"@{ROOT / 'plugin.host/src/main/runtime/lib/jvm.options'}", "-XX:+UseSerialGC", "-XX:NewRatio=5")
JARS = ("plugin.api", "plugin.openblas", "plugin.impl", "plugin.host", "hipparchus-core")
NOT_RUN = {"failure": "not run"}


def jdk_tool(name):
    return Path(os.environ["JAVA_HOME"], "bin", name) if os.environ.get("JAVA_HOME") else name


class Runs:
    def __init__(self, budget, keep):
        shutil.rmtree(WORK / "models", ignore_errors=True)
        (WORK / "models").mkdir(parents=True)
        # The first command builds Quadrix and unpacks its native kernels, which no measurement should pay for.
        if subprocess.run([QUADRIX, "solvers"], stdout=subprocess.DEVNULL).returncode != 0:
            sys.exit("bench/run: ./quadrix does not start.")
        self.deadline = time.monotonic() + (budget or float("inf"))
        self.file = WORK / "results.json"
        earlier = json.loads(self.file.read_text()) if keep and self.file.exists() else {}
        self.results = {key: result for key, result in earlier.items() if keep == "all" or key.startswith(peers.NAMES)}
        self.class_path = None

    def quadrix(self, model, limit, *flags, heap="", repeat=0):
        """A fresh ./quadrix process."""
        key = " ".join(["quadrix", model.label, *flags, heap, f"#{repeat}" if repeat else ""]).strip()
        environment = {"JAVA_OPTS": f"-Xmx{heap}" if heap else ""}
        return self.once(key, limit, lambda: ([QUADRIX, model.command, self.path(model), "--json", *flags], environment))

    def peer(self, name, model, limit):
        if not peers.is_installed(name):
            return {"failure": "not installed"}
        return self.once(f"{name} {model.label}", limit, lambda: peers.invocation(name, model, self.path(model)))

    def java(self, limit, *arguments):
        """One of the measurements that need the API, from bench/java."""
        key = " ".join(["java", *map(str, arguments)])
        return self.once(key, limit, lambda: ([jdk_tool("java"), *JAVA_OPTIONS, "-cp", self.compiled(), *arguments], {}))

    def once(self, key, limit, invocation):
        known = self.results.get(key)
        if known and known.get("limit", limit) >= limit:
            return known
        allowed = min(limit, self.deadline - time.monotonic())
        if allowed < 1:
            return NOT_RUN
        command, environment = invocation()
        result = process.measure(command, allowed, environment)
        outcome = result.get("failure") or f"{result.get('seconds', result['wall']):.3g} s"
        print(f"{key}: {outcome} {result.get('message', '')}", file=sys.stderr, flush=True)
        self.results[key] = result
        self.file.write_text(json.dumps(self.results, indent=1))
        return result

    @staticmethod
    def path(model):
        path = WORK / "models" / f"{model.label}.mat"
        if not path.exists() and model.name == "dense":
            models.write_dense_plant(model.size, path)
        elif not path.exists():
            subprocess.run([QUADRIX, *map(str, model.gallery_arguments(path))], capture_output=True, check=True)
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
