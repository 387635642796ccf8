"""The work of `Propagator.fates`, spread over a Dask cluster."""

import logging
import math

import numpy as np
from distributed import Client, as_completed, get_worker

from ..arrays import Floats
from ..errors import InputError
from .propagator import Propagator, Report

_ORBITS_IN_A_TASK = 16
_CONNECT_S = 10
_FIRST_WORKER_S = 60


def _fates(propagator: Propagator, classical: Floats) -> Floats:
    """On a worker. Dask cannot stop a running task, so this one asks if it is still wanted."""
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def stop_if_cancelled(*_: object) -> None:
        if task.state == "cancelled":
            raise InterruptedError("the client has gone")

    return propagator.fates(classical, 1, stop_if_cancelled)


def fates_on_cluster(
    address: str, propagator: Propagator, classical: Floats, report: Report
) -> None:
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    parts = np.array_split(np.arange(len(classical)), math.ceil(len(classical) / _ORBITS_IN_A_TASK))
    try:
        with Client(address, timeout=_CONNECT_S, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_S)
            shared = client.scatter(propagator, hash=False)
            tasks = {client.submit(_fates, shared, classical[p], pure=False): p for p in parts}
            for task in as_completed(list(tasks), loop=client.loop):
                report(tasks[task], task.result())
    except Exception as error:  # a worker can raise anything
        reason = str(error).partition("\n")[0][:200] or type(error).__name__
        raise InputError(
            f"--scheduler {address}: {reason}; give the address of a running Dask scheduler "
            "whose workers have lunarorb[cluster]"
        ) from None
