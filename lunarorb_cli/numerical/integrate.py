"""Runs the kernel on threads, while the caller's thread stays free to report and to stop them."""

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from ..arrays import Floats
from .acceleration import SKY_ROWS
from .adams import ROWS
from .forces import Forces
from .kernel import LANE, Work, kernel
from .lanes import LANES

_REPORT_EVERY_S = 0.2


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def integrate(
    forces: Forces,
    starts: Floats,
    times: Floats,
    rtol: float,
    *,
    starts_s: Floats | float = 0.0,
    scales_s: Floats | float = 1.0,
    floor_km: float = 0.0,
    jobs: int = 1,
    report: Callable[[Work], None] = lambda work: None,
) -> Work:
    """Follows each of `starts` (km and km/s). `report` sees the work as it goes and ends."""
    count = len(starts)
    work = Work(
        np.array(starts, dtype=float, order="C"),
        np.full(count, starts_s, dtype=float),
        np.array(times, dtype=float),
        np.full(count, scales_s, dtype=float),
        float(floor_km),
        float(rtol),
        np.full((count, len(times), 6), np.nan),
        end_s=np.zeros(count),
        lowest_km=np.zeros(count),
        outcomes=np.zeros(count, dtype=np.int64),
        queue=np.zeros(2, dtype=np.int64),
    )
    # With the stop flag set this only compiles, here, where Ctrl-C can reach it.
    _run(forces, work._replace(queue=np.array([count, 1], dtype=np.int64)))
    threads = max(1, min(jobs, math.ceil(count / LANES)))
    try:
        with ThreadPoolExecutor(threads) as pool:
            try:
                running = [pool.submit(_run, forces, work) for _ in range(threads)]
                while wait(running, _REPORT_EVERY_S).not_done:
                    report(work)
            finally:
                work.queue[1] = 1
        for thread in running:
            thread.result()
    finally:
        report(work)
    return work


def _run(forces: Forces, work: Work) -> None:
    raw = np.ones((SKY_ROWS + ROWS + 2) * LANES)
    start = -raw.ctypes.data // 8 % LANES  # so that each row is one cache line
    rows = raw[start : start + (SKY_ROWS + ROWS) * LANES].reshape(-1, LANES)
    kernel()(forces, work, np.zeros(LANES, LANE), rows[:SKY_ROWS], rows[SKY_ROWS:])
