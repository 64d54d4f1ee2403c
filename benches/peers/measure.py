"""Timing one solver in a process of its own, which can be stopped."""

from __future__ import annotations

import multiprocessing
import os
import resource
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any

import solvers
from cases import Case

from poly import Poly

Solver = Callable[[Case, Poly, int], solvers.Call]


@dataclass
class Job:
    case: Case
    polys: list[Poly]
    threads: int = 1
    runs: int = 5
    budget: float = 1  # no further run starts after so many seconds


@dataclass
class Timing:
    seconds: float
    megabytes: float
    answers: list[Any]


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def best_time(pipe: Connection, solver: Solver, job: Job) -> None:
    """Sends None whenever a run starts, then the best timing or a reason."""
    os.setsid()
    ours = solver not in solvers.PEERS.values()
    try:
        times: list[float] = []
        growth: list[float] = []
        while len(times) < job.runs and sum(times) < job.budget:
            calls = [call for poly in job.polys if (call := solver(job.case, poly, job.threads))]
            if not calls:
                return pipe.send("-")
            pipe.send(None)
            before, start = peak_megabytes(), time.perf_counter()
            results = [call() for call in calls]
            times.append(time.perf_counter() - start)
            growth.append(peak_megabytes() - before)
        answers = [r.value if job.case.job == "count" else solvers.isoroot_answer(r) for r in results if ours]
        pipe.send(Timing(min(times), growth[0], answers))
    except Exception as error:
        pipe.send(f"failed: {error}"[:120] if ours else "failed")


def measure(solver: Solver, job: Job, limit: float) -> Timing | str:
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=best_time, args=(theirs, solver, job))
    child.start()
    theirs.close()
    try:
        while (message := ours.recv()) is None:
            if child.pid and not ours.poll(limit):
                os.killpg(child.pid, signal.SIGKILL)
                return f">{limit:.3g}"
        return message if isinstance(message, Timing) else str(message)
    except EOFError:
        return "failed"
    finally:
        child.join()


def must_finish(solver: Solver, job: Job) -> Timing:
    result = measure(solver, job, 600)
    if isinstance(result, str):
        raise SystemExit(f"{job.case.name}: {result}")
    return result
