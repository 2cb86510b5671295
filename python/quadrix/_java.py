"""Starts Java in this process, on first use, and turns its exceptions into Python's."""

import functools
import gc
import os
import shlex
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import jpype

from quadrix._errors import InvalidInputError, LimitExceededError, NoSolutionError, NotConvergedError, QuadrixError

_JARS = Path(__file__).parent / "jars"
_STARTING = threading.Lock()
_KINDS: dict[str, type[QuadrixError]] = {
    "InvalidInputException": InvalidInputError,
    "LimitExceededException": LimitExceededError,
    "NotConvergedException": NotConvergedError,
}
# A session outlasts one solve. Until the optimizing compiler has been over a method, the threads of a stack contend
# for its counters, and gain nothing from each other. So that compiler starts at Java's usual counts, inlines little,
# and gets two threads.
_SESSION = ["-XX:Tier4InvocationThreshold=5000", "-XX:Tier4CompileThreshold=15000",
            "-XX:FreqInlineSize=35", "-XX:InlineSmallCode=500", "-XX:CICompilerCount=4"]
_started_in: int | None = None


def bridge(name: str) -> Any:
    """A class of the package org.quadrix.python."""
    if _started_in not in (None, os.getpid()):
        raise QuadrixError("Java does not survive a fork. Pass a stack of plants, or start processes by 'spawn'.")
    return _class(name)


@functools.cache
def _class(name: str) -> Any:
    with _STARTING:
        return jpype.JClass("org.quadrix.python." + name, loader=_loader())


@functools.cache
def _loader() -> Any:
    """A class loader of its own serves as well in a Java that the program has started itself."""
    global _started_in
    if not jpype.isJVMStarted():
        try:
            # With -Xrs and interrupt=True, neither Java nor JPype takes Ctrl-C away from Python.
            jpype.startJVM("-Xrs", *_options(), classpath=class_path(), ignoreUnrecognized=True, interrupt=True)
        except jpype.JVMNotFoundException as missing:
            raise QuadrixError("Java 17 or later is needed: install it, or set JAVA_HOME to its folder.") from missing
    _started_in = os.getpid()
    if jpype.JClass("java.lang.Runtime").version().feature() < 17:
        raise QuadrixError("Java 17 or later is needed: set JAVA_HOME to its folder.")
    file, loader = jpype.JClass("java.io.File"), jpype.JClass("java.net.URLClassLoader")
    urls = [file(str(jar)).toURI().toURL() for jar in sorted(_JARS.glob("*.jar"))]
    return loader(jpype.JArray(jpype.JClass("java.net.URL"))(urls), loader.getPlatformClassLoader())


def class_path() -> list[str]:
    """The program's own, and JPype's jar where Debian keeps it, since JPype looks only beside itself."""
    entries = [entry for entry in str(jpype.getClassPath()).split(os.pathsep) if entry]
    debian = Path("/usr/share/java/org.jpype.jar")
    if debian.exists() and not (Path(jpype.__file__).parents[1] / debian.name).exists():
        entries.append(str(debian))
    return entries


def _options() -> list[str]:
    """The launcher's options, those for a session, and then the user's. Java refuses two collectors."""
    own = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt")
    lines = (_JARS / "jvm.options").read_text(encoding="utf-8").splitlines()
    options = [line.strip('"') for line in lines if line and not line.startswith("#")] + _SESSION
    everywhere = [*own, *os.environ.get("JAVA_TOOL_OPTIONS", "").split(), *os.environ.get("_JAVA_OPTIONS", "").split()]
    if not any(option.startswith("-XX:+Use") and option.endswith("GC") for option in everywhere):
        options += ["-XX:+UseSerialGC", "-XX:NewRatio=16"]
    if cache := os.environ.get("QUADRIX_CACHE"):
        options.append("-Dquadrix.cache=" + cache)
    return [*options, f"-Xss{_stack_bytes() >> 10}k", *own]


def _stack_bytes() -> int:
    """Java cuts the stack of Python's main thread to its own size, in which NumPy's LAPACK would overflow and crash."""
    usual, most = 8 << 20, 256 << 20
    if sys.platform == "win32":
        return usual
    import resource
    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return most if limit == resource.RLIM_INFINITY else min(max(limit, usual), most)


def undisturbed(call: Callable[[], Any]) -> Any:
    """Makes a short call into Java, during which Python collects no cycles.

    JPype answers each of Java's frequent minor collections with a full one of Python's, which takes longer than a small
    solve once SciPy is imported. Python's own collections go on between the calls.
    """
    collecting = gc.isenabled()
    try:
        gc.disable()
        return call()
    finally:
        if collecting:
            gc.enable()


def translated(failure: Any, state_names: Sequence[str] = ()) -> QuadrixError:
    """The Python exception for a Java one."""
    kind = str(failure.getClass().getSimpleName())
    message = str(failure.getMessage())
    error: QuadrixError
    if kind == "NoSolutionException":
        error = NoSolutionError(message)
        error.reason = str(failure.reason().name()).lower().replace("_", "-")
        mode = failure.eigenvalue().orElse(None)
        error.mode = None if mode is None else complex(mode.getReal(), mode.getImaginary())
        error.states = tuple(int(state) for state in failure.states())
        error.state_names = tuple(state_names[state] for state in error.states if state < len(state_names))
    elif kind in _KINDS:
        error = _KINDS[kind](message)
    elif kind == "OutOfMemoryError":
        return LimitExceededError("Java is out of memory. Allow it more, for example with JAVA_OPTS=-Xmx16g.")
    else:
        return QuadrixError(f"Internal error: {failure}. Please report it.")
    if failure.place().isPresent():
        error.place = int(failure.place().getAsInt())
    return error
