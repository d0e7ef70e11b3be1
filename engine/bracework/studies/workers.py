"""Works through a long list in batches, on more processes once the rest would repay starting them.

Each worker has a pipe of its own, and shares no queue or lock. So one that dies, at any moment, holds up no other,
and its batch is done here.
"""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeAlias, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]
Interrupt = Callable[[], None]
Work: TypeAlias = Callable[[Sequence[Item], Interrupt], list[Result]]
"""Gives a result for each item. A worker must be able to import it."""
Found: TypeAlias = dict[int, Result]
"""By the place of the item."""

_SECONDS_FOR_A_BATCH = 0.25
_SECONDS_TO_START = {"spawn": 1.0, "fork": 0.1}
_SECONDS_OF_IMPORTS = 1.0
_SECONDS_TO_NOTICE = 0.05
_LARGEST_BATCH = 100


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def shared_out(
    work: Work[Item, Result],
    items: Sequence[Item],
    workers: int,
    progress: Progress | None = None,
    interrupt: Interrupt = lambda: None,
) -> list[Result]:
    """The results in order."""
    results: dict[int, Result] = {}

    def record(found: Found[Result]) -> None:
        results.update(found)
        if progress:
            progress(len(results), len(items))

    share_out(work, items, workers, record, interrupt)
    return [results[index] for index in range(len(items))]


def share_out(
    work: Work[Item, Result],
    items: Sequence[Item],
    workers: int,
    record: Callable[[Found[Result]], None],
    interrupt: Interrupt,
    meanwhile: Callable[[], object] = lambda: None,
) -> None:
    """Records each batch as it ends. `meanwhile` is other work for this process, called only if workers start."""
    job, left = _Job(work, items), len(items)
    # Off the main thread, working beside the workers would only slow the window.
    helps = threading.current_thread() is threading.main_thread()
    try:
        while left:
            interrupt()
            if (helps or job.returned or not job.has_ready_workers) and (batch := job.next_batch(returned=True)):
                seconds = job.do_here(batch, interrupt)
                if workers > 1 and not job.workers and (wanted := min(workers, job.workers_worth(seconds))) > 1:
                    job.start(wanted - helps)
                    meanwhile()
            for found in job.finished():
                record(found)
                left -= len(found)
    finally:
        job.stop()


def one_on_each_worker(work: Work[Item, Result], items: Sequence[Item]) -> dict[int, Result]:
    """By the worker's process number. It proves that workers run, so nothing is done here in their place."""
    workers: list[_Worker] = []
    try:
        workers += (_Worker("spawn") for _ in items)
        for worker in workers:
            worker.pipe.recv()
        return {worker.process.pid: worker.do(work, [item])[0] for worker, item in zip(workers, items, strict=True)}
    finally:
        for worker in workers:
            worker.stop()


class Helper:
    """Another process for work that leaves much memory in use, which goes back when it is closed.

    It starts at the first call. Once it has failed, for whatever reason, the work is done here.
    """

    def __init__(self) -> None:
        self._worker: _Worker | None = None
        self._failed = False

    def call(self, function: Callable[[Item], Result], item: Item) -> Result:
        if not self._failed:
            try:
                if self._worker is None:
                    self._worker = _Worker("spawn")
                    self._worker.pipe.recv()
                return self._worker.do(partial(_each, function), [item])[0]
            except (EOFError, OSError):
                self._failed = True
        return function(item)

    def close(self) -> None:
        if self._worker:
            self._worker.stop()


def _each(function: Callable[[Item], Result], items: Sequence[Item], interrupt: Interrupt) -> list[Result]:
    return list(map(function, items))


class _Job(Generic[Item, Result]):
    def __init__(self, work: Work[Item, Result], items: Sequence[Item]) -> None:
        self._work, self._items, self._size = work, items, 1
        self._taken, self._lock = 0, threading.Lock()
        self._finished: SimpleQueue[Found[Result]] = SimpleQueue()
        self._threads: list[threading.Thread] = []
        self.workers: list[_Worker] = []
        self.returned: deque[range] = deque()
        """The batches that a worker took and did not finish."""

    @property
    def has_ready_workers(self) -> bool:
        return any(worker.ready for worker in self.workers)

    def next_batch(self, *, returned: bool = False) -> range:
        """They shrink toward the end, so that all the processes finish together."""
        if returned and self.returned:
            return self.returned.popleft()
        with self._lock:
            start, left = self._taken, len(self._items) - self._taken
            share = -(-left // (2 * len(self.workers) + 2)) if self.workers else left
            self._taken += min(self._size, share)
            return range(start, self._taken)

    def do_here(self, batch: range, interrupt: Interrupt) -> float:
        """Returns the seconds for each item."""
        began = time.perf_counter()
        self._finish(batch, self._work(self._items[batch.start : batch.stop], interrupt))
        each = (time.perf_counter() - began) / len(batch)
        self._size = min(max(int(_SECONDS_FOR_A_BATCH / (each + 1e-9)), 1), 8 * self._size, _LARGEST_BATCH)
        # The first item also pays for imports.
        return each if batch.start else max(each - _SECONDS_OF_IMPORTS, 0.0)

    def workers_worth(self, seconds_each: float) -> int:
        left = len(self._items) - self._taken
        return min(left, int(left * seconds_each / (_SECONDS_TO_START[_start_method()] + 1e-9)))

    def start(self, count: int) -> None:
        """As many as the system allows."""
        method = _start_method()
        with suppress(OSError):
            for _ in range(count):
                self.workers.append(_Worker(method))
        for worker in self.workers:
            self._threads.append(thread := threading.Thread(target=self._feed, args=(worker,), name="bracework-worker"))
            thread.start()

    def finished(self) -> Iterator[Found[Result]]:
        """It waits a moment for the first."""
        with suppress(Empty):
            yield self._finished.get(timeout=_SECONDS_TO_NOTICE)
            while True:
                yield self._finished.get_nowait()

    def stop(self) -> None:
        for worker in self.workers:
            worker.process.kill()
        for thread in self._threads:
            thread.join()
        for worker in self.workers:
            worker.stop()

    def _finish(self, batch: range, results: list[Result]) -> None:
        self._finished.put(dict(zip(batch, results, strict=True)))

    def _feed(self, worker: "_Worker") -> None:
        """Whatever went wrong, the batch goes back. If the fault was the work's own, it is then raised here."""
        batch = range(0)
        try:
            worker.ready = worker.pipe.recv()
            while batch := self.next_batch():
                self._finish(batch, worker.do(self._work, self._items[batch.start : batch.stop]))
        except Exception:
            self.returned += [batch] if batch else []
        finally:
            worker.ready = False


class _Worker:
    def __init__(self, method: str) -> None:
        # Imported here, to keep it off the window's start-up path.
        import multiprocessing

        context: Any = multiprocessing.get_context(method)
        self.ready = False
        self.pipe, far_end = context.Pipe()
        with far_end:
            self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
            self.process.start()

    def do(self, work: Work[Item, Result], items: Sequence[Item]) -> list[Result]:
        self.pipe.send((work, items))
        results: list[Result] = self.pipe.recv()
        return results

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _start_method() -> str:
    """A fork needs no second of imports, but is safe only on Linux, and in a process of one thread."""
    with suppress(OSError):
        if sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1:  # noqa: PTH208
            return "fork"
    return "spawn"


def prepare_worker() -> None:
    """Ctrl+C is the parent's to answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _serve(pipe: Any) -> None:
    prepare_worker()
    with suppress(Exception):
        pipe.send(True)
        while True:
            work, items = pipe.recv()
            pipe.send(work(items, lambda: None))


def _exit_with_parent() -> None:
    """A worker whose parent was killed might otherwise work on, or wait for ever."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
