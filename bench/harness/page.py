"""Markdown: figures, tables, the description of the machine, and the generated parts of the page."""
import datetime
import os
import platform
import re
import subprocess
from pathlib import Path

from .runs import jdk_tool


def figure(value):
    """Three digits, without an exponent."""
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}" if value >= 1 else f"{value:.2g}"


def seconds(result):
    if "failure" in result:
        return result["failure"]
    return f"{figure(result['seconds'])} s" if result["seconds"] >= 0.02 else f"{figure(1e3 * result['seconds'])} ms"


def ratio(above, below, key="seconds"):
    return figure(above[key] / below[key]) if key in above and key in below else "–"


def small(value):
    return "–" if value is None else f"{value:.0e}".replace("e-0", "e-").replace("e+00", "")


def memory(result):
    if "bytes" not in result:
        return "–"
    return f"{result['bytes'] / 2**30:.2f} GB" if result["bytes"] >= 2**30 else f"{result['bytes'] / 2**20:.0f} MB"


def table(header, rows):
    return "\n".join("| " + " | ".join(map(str, cells)) + " |" for cells in [header, ["---"] * len(header), *rows])


def machine():
    cpuinfo = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    gigabytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    java = subprocess.run([jdk_tool("java"), "--version"], capture_output=True, text=True).stdout.splitlines()[0]
    return (
        f"Measured on {datetime.date.today()}: {named.group(1) if named else platform.machine()}, {os.cpu_count()} cores, "
        f"{gigabytes:.0f} GB, {platform.system()}, {' '.join(java.split()[:2])}."
    )


def publish(folder, name, body):
    """Replaces what stands between <!-- NAME --> and <!-- /NAME -->."""
    path = folder / "performance.md"
    before, rest = path.read_text(encoding="utf-8").split(f"<!-- {name} -->")
    path.write_text(f"{before}<!-- {name} -->\n{body}\n{rest[rest.index(f'<!-- /{name} -->'):]}", encoding="utf-8")
