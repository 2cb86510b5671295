"""The figures that Quadrix sets out to meet, each as one row that can be measured alone."""
from typing import Callable, NamedTuple

from .models import Model
from .page import figure, memory, seconds, small, table

GB = 2**30
MEASURES = {"residualOverX": "‖Res‖/‖X‖", "residualNorm": "‖Res‖"}


class Row(NamedTuple):
    name: str
    work: str
    goal: str
    measure: Callable  # takes a Session; returns what was reached, and whether that meets the goal (None: unknown)


class Unmeasured(Exception):
    """A run that a row needs gave no figures."""

    def __init__(self, who, result):
        super().__init__(f"{who}: {result['failure']}")
        self.met = None if who != "Quadrix" or result["failure"] == "not run" else False


class Session:
    """The runs of the targets, at their limit and scale."""

    def __init__(self, runs, options):
        self.runs, self.limit, self.shrink = runs, options.target_limit, options.shrink

    def quadrix(self, model, *flags, **settings):
        return self.checked(self.runs.quadrix(model.shrunk(self.shrink), self.limit, *flags, **settings))

    def java(self, *arguments):
        return self.checked(self.runs.java(self.limit, *arguments))

    def peer(self, name, model):
        return self.runs.peer(name, model.shrunk(self.shrink), self.limit)

    @staticmethod
    def checked(result):
        if "failure" in result:
            raise Unmeasured("Quadrix", result)
        return result


def describe(model):
    name = "An unstructured dense plant" if model.name == "dense" else f"`{' '.join([model.name, *model.flags])}`"
    return f"{name}, n = {model.size}"


def faster(model, peer, times):
    def measure(session):
        ours, theirs = session.quadrix(model), session.peer(peer, model)
        if "limit" in theirs:
            ratio = theirs["limit"] / ours["seconds"]
            return f"over {figure(ratio)} times: {seconds(ours)} against {seconds(theirs)}", ratio >= times or None
        if "failure" in theirs:
            raise Unmeasured(f"{seconds(ours)}; {peer}", theirs)
        ratio = theirs["seconds"] / ours["seconds"]
        return f"{figure(ratio)} times: {seconds(ours)} against {seconds(theirs)}", ratio >= times

    return Row(f"speed-{model.label}", describe(model), f"{times} times faster than {peer}", measure)


def accurate(model, key, bound, weighted=None):
    def measure(session):
        result = session.quadrix(model, heap="1g")
        text, met = small(result[key]), result[key] <= bound and result["bytes"] <= 2 * GB
        if weighted:
            text, met = f"{text} and {small(result['residualOverQ'])}", met and result["residualOverQ"] <= weighted
        return f"{text}, {memory(result)}, {seconds(result)}", met

    goal = f"{MEASURES[key]} ≤ {small(bound)}" + (f" and ‖Res‖/‖Q‖ ≤ {small(weighted)}" if weighted else "")
    return Row(f"accuracy-{model.label}", describe(model) + ", 1 GB heap", goal + ", 2 GB", measure)


def scaling(name):
    def measure(session):
        less, more = (session.quadrix(Model(name, size)) for size in (20_000, 200_000))
        time, room = more["seconds"] / less["seconds"], more["bytes"] / less["bytes"]
        text = f"{figure(time)} times the time ({seconds(less)} to {seconds(more)}), {figure(room)} times the memory"
        return text, max(time, room) <= 16

    return Row(f"scaling-{name}", f"`{name}`, from n = 20,000 to 200,000", "at most 16 times the time and memory", measure)


def million(name):
    def measure(session):
        result = session.quadrix(Model(name, 2**20))
        return f"{memory(result)}, {seconds(result)}, residual {small(result['residual'])}", result["bytes"] <= 8 * GB

    return Row(f"million-{name}", f"`{name}`, n = 2²⁰", "solved and checked within 8 GB", measure)


def threads(session):
    one, two = (session.quadrix(Model("laplace", 16384), "--threads", count) for count in "12")
    ratio = one["seconds"] / two["seconds"]
    return f"{figure(ratio)} times: {seconds(two)} against {seconds(one)}", ratio >= 1.6


def portable(session):
    native, java = session.quadrix(Model("laplace", 8192)), session.quadrix(Model("laplace", 8192), "--kernel", "java")
    ratio = java["seconds"] / native["seconds"]
    text = f"{figure(ratio)} times: {seconds(java)} against {seconds(native)} on {native['kernel']}"
    return text, ratio <= 6 if native["kernel"] != "java" else None


def startup(session):
    wall = [session.quadrix(Model("dense", 2), repeat=repeat)["wall"] for repeat in range(2)][-1]
    return f"{figure(wall)} s", wall < 2


def small_plant(session):
    result = session.java("SmallPlant", 12)
    ratio = result["peerSeconds"] / result["seconds"]
    text = f"{figure(ratio)} times: {figure(1e3 * result['seconds'])} ms against {figure(1e3 * result['peerSeconds'])} ms"
    return text, ratio >= 5


def update(matrix):
    def measure(session):
        result = session.java("Update", 32768 // session.shrink, matrix)
        ratio = result["freshSeconds"] / result["seconds"]
        times = f"{seconds(result)} against {figure(result['freshSeconds'])} s"
        return f"{figure(ratio)} times: {times}, {small(result['residualOverX'])}", ratio >= 5 and result["residualOverX"] <= 1e-10

    work = f"`laplace`, n = 32768, rank-2 update of {matrix}"
    return Row(f"update-{matrix}", work, "5 times faster than a fresh solve of the changed plant, ‖Res‖/‖X‖ ≤ 1e-10", measure)


def tandem(session):
    result = session.quadrix(Model("tandem", 20_000))
    error = abs(result["meanLevel"] - 1)
    return f"{small(error)}, {seconds(result)}", error <= 1e-7


# The longest runs of the peers come last, so that a short budget costs the fewest rows.
ROWS = [
    Row("startup", "`./quadrix care` on a 2×2 plant, whole process", "under 2 s", startup),
    Row("small", "A dense plant, n = 12, warm", "5 times faster than Hipparchus", small_plant),
    faster(Model("dense", 512), "SLICOT", 5),
    Row("threads", "`laplace`, n = 16384, two threads against one", "1.6 times faster", threads),
    Row("portable", "`laplace`, n = 8192, portable kernels against native", "at most 6 times slower", portable),
    *map(update, "AQ"),
    *map(scaling, ("chain", "heat", "dqbd", "spring")),
    *map(million, ("chain", "spring")),
    accurate(Model("laplace", 32768), "residualOverX", 1e-10, 1e-3),
    accurate(Model("chain", 32768), "residualOverX", 1e-13, 1e-3),
    accurate(Model("chain", 32768, ("--no-interleave",)), "residualOverX", 1e-13, 1e-3),
    accurate(Model("chain", 3002), "residualOverX", 1e-13, 1e-3),
    accurate(Model("heat", 32768), "residualOverX", 1e-13, 1e-3),
    accurate(Model("reaction", 4096), "residualOverX", 1e-7),
    accurate(Model("platoon", 32767), "residualOverX", 1e-10),
    accurate(Model("ring", 20000), "residualOverX", 1e-10),
    accurate(Model("dqbd", 32768), "residualNorm", 1e-9),
    accurate(Model("spring", 32768), "residualNorm", 1e-10),
    Row("tandem", "`tandem`, 20,000 phases", "the mean level to 1e-7", tandem),
    faster(Model("chain", 32768), "hm-toolbox", 5),
    faster(Model("spring", 2048), "hm-toolbox", 10),
    faster(Model("dqbd", 2048), "hm-toolbox", 10),
    faster(Model("laplace", 8192), "hm-toolbox", 3),
    faster(Model("spring", 8192), "hm-toolbox", 50),
    faster(Model("laplace", 32768), "hm-toolbox", 10),
    faster(Model("dqbd", 8192), "hm-toolbox", 50),
]


def measure(runs, options):
    """The table, and whether no row missed its goal."""
    session = Session(runs, options)
    lines = []
    for row in ROWS:
        if row.name.startswith(tuple(options.rows or [""])):
            try:
                text, met = row.measure(session)
            except Unmeasured as reason:
                text, met = str(reason), reason.met
            lines.append([row.work, row.goal, text, {True: "yes", False: "**no**", None: "unknown"}[met]])
    lines.sort(key=lambda line: " than " not in line[1])
    note = f"Every size is divided by {options.shrink}.\n\n" if options.shrink > 1 else ""
    return note + table(["Work", "Target", "Measured", "Met"], lines), all(line[3] != "**no**" for line in lines)
