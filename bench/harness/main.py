"""The command line of the benchmark."""
import argparse
import sys

from . import gallery, page, plot, profile, targets
from .runs import ROOT, WORK, Runs

SECTIONS = ("targets", "profile", "gallery")


def comma_list(kind):
    return lambda text: [kind(item) for item in text.split(",")]


def parse():
    parser = argparse.ArgumentParser(prog="bench/run", description="Measures Quadrix beside the installed peers.")
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help="targets, profile or gallery; default: all three")
    add("--rows", type=comma_list(str), help="only the targets whose names start with one of these")
    add("--list", action="store_true", help="list the targets")
    add("--models", type=comma_list(str), default=list(gallery.MODELS), help="the gallery's models")
    add("--sizes", type=comma_list(int), default=gallery.SIZES, help="the gallery's sizes")
    add("--solvers", type=comma_list(str), help="the gallery's solvers and peers; default: all that apply")
    add("--limit", type=float, default=25, help="seconds for one run of the gallery (default 25)")
    add("--target-limit", type=float, default=300, help="seconds for one run of a target (default 300)")
    add("--budget", type=float, help="seconds for everything; the least important runs are left out")
    add("--shrink", type=int, default=1, help="divide the sizes of targets and profile by this, to try the setup")
    add("--keep", choices=("all", "peers"), help="reuse these results of earlier invocations")
    add("--publish", action="store_true", help="put the measured sections into docs/performance.md")
    options = parser.parse_args()
    for section in options.sections:
        if section not in SECTIONS:
            parser.error(f"there is no section {section}; choose from {', '.join(SECTIONS)}")
    for model in options.models:
        if model not in gallery.MODELS:
            parser.error(f"there is no model {model}; choose from {', '.join(gallery.MODELS)}")
    for prefix in options.rows or ():
        if not any(row.name.startswith(prefix) for row in targets.ROWS):
            parser.error(f"no target starts with {prefix}; see --list")
    if options.publish and (options.shrink != 1 or options.rows):
        parser.error("--publish takes whole sections at full size; add --keep all to reuse single rows")
    options.sections = options.sections or (["targets"] if options.rows else SECTIONS)
    return options


def main():
    options = parse()
    if options.list:
        for row in targets.ROWS:
            print(f"{row.name:24}{row.work}: {row.goal}")
        return 0
    runs = Runs(options.budget, options.keep)
    sections = {"machine": page.machine()}
    files = {}
    all_met = True
    if "targets" in options.sections:
        sections["targets"], all_met = targets.measure(runs, options)
    if "profile" in options.sections:
        sections["profile"] = profile.measure(runs, options)
    if "gallery" in options.sections:
        results = gallery.measure(runs, options)
        sections["gallery"] = gallery.tables(results)
        files["performance.svg"] = plot.draw(results)
    files["report.md"] = "\n\n".join(sections.values()) + "\n"
    for name, text in files.items():
        (WORK / name).write_text(text, encoding="utf-8")
    print(files.pop("report.md"))
    if options.publish:
        page.publish(ROOT / "docs", sections, files)
    print(f"The report and every result are in {WORK}.", file=sys.stderr)
    return 0 if all_met else 1
