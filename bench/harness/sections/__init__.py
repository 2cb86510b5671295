"""The tables of docs/performance.md. Each is a function from the runs to Markdown, and answers one question."""
from . import comparisons, controllers, gains, hosts, profile, solvers, structured

PUBLISHED = {
    "gain": gains.without_x,
    "structures": gains.structures,
    "lqg": controllers.whole_loops,
    "models": structured.models,
    "updates": structured.updates,
    "hosts": hosts.settings,
    "growth": structured.growth,
    "peers": comparisons.against_peers,
}

# These serve work on the solvers, and are only printed.
SECTIONS = {**PUBLISHED, "solvers": solvers.by_size, "profile": profile.shares}
