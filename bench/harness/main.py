"""The command line of the benchmark."""
import argparse
import sys

from . import page
from .runs import ROOT, WORK, Runs
from .sections import PUBLISHED, SECTIONS


def parse():
    parser = argparse.ArgumentParser(prog="bench/run", description="Measures Quadrix beside the installed peers.")
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"the tables to make, of {', '.join(SECTIONS)}; default: those of the page")
    add("--limit", type=float, default=240, help="seconds for one run (default 240)")
    add("--budget", type=float, help="seconds for everything; later runs are left out")
    add("--shrink", type=int, default=1, help="divide every size by this, to try the setup")
    add("--keep", choices=("all", "peers"), help="reuse these results of earlier invocations")
    add("--publish", action="store_true", help="put each table into docs/performance.md as soon as it is measured")
    options = parser.parse_args()
    for section in options.sections:
        if section not in SECTIONS:
            parser.error(f"there is no section {section}; choose from {', '.join(SECTIONS)}")
    if options.publish and options.shrink != 1:
        parser.error("--publish takes full sizes only")
    return options


def main():
    options = parse()
    runs = Runs(options)
    for name in options.sections or PUBLISHED:
        body = SECTIONS[name](runs)
        print(f"## {name}\n\n{body}\n", flush=True)
        if options.publish and name in PUBLISHED:
            page.publish(ROOT / "docs", name, body)
            page.publish(ROOT / "docs", "machine", page.machine())
    print(f"Every result is in {WORK / 'results.json'}.", file=sys.stderr)
    return 0
