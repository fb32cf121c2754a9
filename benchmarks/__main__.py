"""Print each measurement as a ratio to its baseline. Arguments choose among the groups."""

import os
import platform
import sys

from benchmarks import browser, classroom, command_line, course, library, proving

GROUPS = {
    "page": browser.speeds,
    "memory": browser.memory,
    "library": library.speeds,
    "proving": proving.speeds,
    "scaling": command_line.scaling,
    "reading": command_line.reading,
    "limits": command_line.refusals,
    "grading": command_line.grading,
    "course": course.marking,
    "classroom": classroom.load,
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"There is no benchmark {unknown.pop()}; choose from {', '.join(GROUPS)}.")
    print(f"Python {platform.python_version()} on {platform.system()}, {os.cpu_count()} cores\n")
    print("| What | aois | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    for name in names or GROUPS:
        for row in GROUPS[name]():
            print(row, flush=True)


main(sys.argv[1:])
