"""The tables of docs/performance.md. Each is a function from the runs to Markdown, and answers one question."""
from . import controllers, dense, files, gains, hosts, profile, python, solvers, structured

# The long runs of hm-toolbox come last, so that a short budget costs the fewest tables.
SECTIONS = {
    "models": structured.models,
    "accuracy": structured.accuracy,
    "discrete": structured.discrete,
    "updates": structured.updates,
    "gain": gains.without_x,
    "outputs": gains.against_mmess,
    "structures": gains.structures,
    "reduce": controllers.reduction,
    "lqg": controllers.whole_loops,
    "dense": dense.against_peers,
    "python": python.against_control,
    "hosts": hosts.settings,
    "files": files.matrix_market,
    "solvers": solvers.by_size,
    "profile": profile.shares,
    "growth": structured.growth,
    "lyap": controllers.lyapunov,
    "hm-toolbox": structured.against_hm_toolbox,
}
