"""Break the library or a chapter in one place at a time, and see which cell notices.

Only a failed assertion in a chapter's main text counts. A crash does not, and
neither do the exercises, the stored outputs or the unit tests.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

from runs.mutations import Chapter, mutations, trial


def main(chapters: list[Chapter]) -> None:
    chosen = [m for m in mutations() if m.chapter in chapters or not chapters]
    needed, caught = list(dict.fromkeys(m.chapter for m in chosen)), 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for chapter, outcome in zip(needed, pool.map(trial, needed), strict=True):
            if outcome != "PASSED":
                sys.exit(f"Chapter {chapter} fails with no mutation: {outcome}")
        outcomes = pool.map(lambda mutation: trial(mutation.chapter, mutation), chosen)
        for mutation, outcome in zip(chosen, outcomes, strict=True):
            print(
                f"chapter {mutation.chapter:>2}  {mutation.name:<50} {outcome}",
                flush=True,
            )
            caught += outcome.startswith("caught")
    print(f"{caught} of {len(chosen)} mutants caught")
    sys.exit(caught < len(chosen))


if __name__ == "__main__":
    main([int(word) if word.isdigit() else word for word in sys.argv[1:]])
