"""How the benchmarks time their jobs and print their verdicts."""

import time

import numpy as np


def best_s(*jobs, repeats=3):
    """The shortest time of each job. They take turns, so that a busy spell hits all alike."""
    times_s = np.empty((repeats, len(jobs)))
    for index in np.ndindex(times_s.shape):
        start_s = time.perf_counter()
        jobs[index[1]]()
        times_s[index] = time.perf_counter() - start_s
    return times_s.min(axis=0)


def report(what, value, unit, *, at_most=np.inf, at_least=0.0, detail=""):
    target = f">= {at_least:g}" if at_least else f"<= {at_most:g}"
    verdict = "ok" if at_least <= value <= at_most else "MISSED"
    print(f"{what:<46}{value:8.2f} {unit:<3}{target:<8}{verdict:<7}{detail}", flush=True)
