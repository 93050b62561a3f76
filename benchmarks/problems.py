"""Whether problems are sound, and what a copy earns: python benchmarks/problems.py [N]"""

import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from random import Random

from autograde_tests import set_names
from autograde_tests.problems.bank import every_problem
from autograde_tests.problems.trials import copied_share, faults_of, retyped_share
from course_engine.checking.problems.showing import statement_outputs
from course_tools.authoring.build import read_solution
from course_tools.marking.variants import VARIANTS
from course_tools.shared.cells import check_points

STUDENTS = 200
IN_SETS = {one for name in set_names() for one in check_points(read_solution(name))}


def trial(name: str, count: int) -> dict[str, list]:
    drawn = [every_problem()[name].draw(f"benchmark/{number}") for number in range(count)]
    random, pool = Random(name), drawn[:VARIANTS]
    pairs = [
        (random.choice(pool), random.choice(pool)) for _ in range(STUDENTS * (name in IN_SETS))
    ]
    seconds = []
    for _, variant in drawn[:6]:
        start = time.perf_counter()
        list(statement_outputs(variant.statement))
        seconds.append(time.perf_counter() - start)
    return {
        "faults": [f"{name}: {fault}" for _, variant in drawn for fault in faults_of(variant)],
        "copied": [copied_share(own[1], other[1]) for own, other in pairs],
        "retyped": [retyped_share(own[1], own[0], other[0]) for own, other in pairs],
        "lines": [sum(len(step.code.splitlines()) for step in own[0].steps) for own, _ in pairs],
        "seconds": seconds[1:],
    }


if __name__ == "__main__":
    names, count = [*every_problem()], int(sys.argv[1]) if sys.argv[1:] else 200
    with ProcessPoolExecutor() as workers:
        results = dict(zip(names, workers.map(trial, names, [count] * len(names)), strict=True))
    faults = [fault for one in results.values() for fault in one["faults"]]
    print(
        *faults, f"{len(names)} problems, {count} variants of each: {len(faults)} faults", sep="\n"
    )
    print(f"Slowest statement: {max(max(one['seconds']) for one in results.values()):.2f} s")
    for name in set_names():
        problems = [results[one] for one in check_points(read_solution(name))]
        print(name)
        for measure, unit in (
            ("copied", 100 / len(problems)),
            ("retyped", 100 / len(problems)),
            ("lines", 1),
        ):
            totals = [
                unit * sum(each) for each in zip(*(p[measure] for p in problems), strict=True)
            ]
            low, *_, high = statistics.quantiles(totals, n=20)
            print(
                f"  {measure}: mean {statistics.mean(totals):.0f}, nine in ten from {low:.0f} to "
                f"{high:.0f}"
            )
