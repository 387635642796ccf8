"""Runs a kernel on threads, while the caller's thread stays free to report and to stop them."""

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from ..arrays import Floats
from .acceleration import SKY_ROWS
from .adams import ROWS
from .compiling import Kernel
from .forces import Forces
from .kernel import KERNEL, LANE, Work
from .lanes import LANES
from .terrain import Ground

_REPORT_EVERY_S = 0.2

Watcher = Callable[[Work], None]
"""Sees the work as it goes and as it ends. An exception from it stops the work."""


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
    ground: Ground | None = None,
    jobs: int = 1,
    report: Watcher = lambda work: None,
) -> Work:
    """Follows each of `starts` (km and km/s)."""

    def arguments(work: Work) -> tuple[object, ...]:
        lanes = np.zeros(LANES, LANE)
        return forces, ground, work, lanes, aligned(SKY_ROWS, LANES), aligned(ROWS, LANES)

    work = new_work(starts, starts_s, times, scales_s, floor_km, rtol)
    return run(KERNEL, arguments, work, min(jobs, math.ceil(len(starts) / LANES)), report)


def new_work(
    starts: Floats,
    starts_s: Floats | float,
    times: Floats,
    scales_s: Floats | float,
    floor_km: float,
    rtol: float,
) -> Work:
    count, width = starts.shape
    return Work(
        np.array(starts, dtype=float, order="C"),
        np.full(count, starts_s, dtype=float),
        np.array(times, dtype=float),
        np.full(count, scales_s, dtype=float),
        float(floor_km),
        float(rtol),
        np.full((count, len(times), width), np.nan),
        end_s=np.zeros(count),
        lowest_km=np.zeros(count),
        highest_km=np.zeros(count),
        outcomes=np.zeros(count, dtype=np.int64),
        queue=np.zeros(2, dtype=np.int64),
    )


def run(
    kernel: Kernel,
    arguments: Callable[[Work], tuple[object, ...]],
    work: Work,
    threads: int,
    report: Watcher,
) -> Work:
    """`arguments` gives the kernel's, with fresh scratch memory each time."""
    # Compiles here, where Ctrl-C can reach it.
    stopped = work._replace(queue=np.array([len(work.starts), 1], dtype=np.int64))
    function, threads = kernel.ready(*arguments(stopped)), max(threads, 1)
    try:
        with ThreadPoolExecutor(threads) as pool:
            try:
                running = [pool.submit(function, *arguments(work)) for _ in range(threads)]
                while wait(running, _REPORT_EVERY_S).not_done:
                    report(work)
            finally:
                work.queue[1] = 1
        for thread in running:
            thread.result()
    finally:
        report(work)
    return work


def aligned(rows: int, columns: int) -> Floats:
    """Scratch memory in which each pack of lanes is one cache line."""
    raw = np.ones(rows * columns + 2 * LANES)
    start = -raw.ctypes.data // 8 % LANES
    return raw[start : start + rows * columns].reshape(rows, columns)
