"""Print the benchmarks. With --record, also rewrite the book's performance page."""

import os
import platform
import re
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path

import growth
import peers
from live_page import in_the_page
from redraw import redraw

import pcmulti

PAGE = Path(__file__).resolve().parent.parent / "chapters/performance.md"


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = []
    for row in [header, ["---"] * len(header)], rows:
        for cells in row:
            lines.append(f"| {' | '.join(cells)} |")
            print(lines[-1], flush=True)
    print()
    return "\n".join(lines)


def machine() -> str:
    details = Path("/proc/cpuinfo")
    model = details.exists() and re.search(r"model name\s*: (.*)", details.read_text())
    processor = model[1] if model else platform.machine()
    return (
        f"Measured on {os.cpu_count()} cores of {processor}, "
        f"under {platform.system()} and Python {platform.python_version()}."
    )


def main() -> None:
    warnings.simplefilter("ignore", pcmulti.DependenceWarning)
    sections = {
        "machine": machine(),
        "peers": table(peers.HEADER, peers.rows()),
        "growth": table(growth.HEADER, growth.rows(ratios := growth.measure())),
        "steep": growth.faster_than_linear(ratios),
        "threads": growth.threads(),
        "footprint": growth.footprint(),
        "redraw": redraw(),
        "page": in_the_page(),
    }
    for name in "steep", "threads", "footprint", "redraw", "page", "machine":
        print(sections[name])
    if "--record" in sys.argv:
        growth.plot(PAGE.with_name("growth.png"))
        parts = re.split(
            r"<!-- (\w+) -->\n.*?<!-- end -->", PAGE.read_text("utf-8"), flags=re.S
        )
        parts[1::2] = [
            f"<!-- {k} -->\n\n{sections[k]}\n\n<!-- end -->" for k in parts[1::2]
        ]
        PAGE.write_text("".join(parts), "utf-8")


if __name__ == "__main__":
    main()
