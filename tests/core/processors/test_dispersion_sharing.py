"""The runs come out the same whoever flies them, and a study can be watched and cancelled."""

import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path

import pytest
from support import SPQ

from workstation.api import Refusal, open_mission
from workstation.core.processors.dispersions.pool import worker_pool
from workstation.core.schema import progress


@cache
def planned():
    return open_mission("apollo11-rendezvous").run(f"{SPQ}\nM70")


def runs(count=4, **items):
    return planned().apply("DISPERSE", runs=count, **items).show("RUNS")["rows"]


@cache
def alone():
    return runs(cores=1)


class Idle(Executor):
    """Takes work, and never starts it."""

    def __init__(self, cancelling=False):
        self.futures, self.cancelling = [], cancelling

    def submit(self, *_):
        self.futures.append(Future())
        if self.cancelling:
            self.futures[-1].cancel()
        return self.futures[-1]


def test_other_processes_give_the_same_runs_bit_for_bit():
    with worker_pool(2) as pool:
        assert runs(executor=pool) == alone()


def test_threads_give_the_same_runs_bit_for_bit():
    with ThreadPoolExecutor(3) as threads:
        assert runs(executor=threads) == alone()


def test_more_runs_on_more_cores_begin_with_the_same_ones():
    assert runs(7, cores=2)[:4] == alone()
    assert not multiprocessing.active_children()


def test_another_seed_gives_other_runs():
    assert runs(2, seed=2)[0]["dv_m_s"] not in [row["dv_m_s"] for row in alone()]


def test_progress_rises_to_the_end():
    heard, _ = [], planned()
    with progress.listening(lambda fraction, _: heard.append(fraction)):
        runs(cores=1)
    assert [fraction for fraction in heard if fraction is not None] == [0.25, 0.5, 0.75, 1]


def test_cancelling_stops_the_workers():
    def cancel(*_):
        if multiprocessing.active_children():
            raise progress.Cancelled

    with progress.listening(cancel), pytest.raises(progress.Cancelled):
        runs(1000, cores=2)
    assert not multiprocessing.active_children()


def test_cancelling_takes_back_what_an_executor_was_sent():
    def cancel(*_):
        if len(idle.futures) == 4:
            raise progress.Cancelled

    idle = Idle()
    with progress.listening(cancel), pytest.raises(progress.Cancelled):
        runs(executor=idle)
    assert [future.cancelled() for future in idle.futures] == [True] * 4


def test_an_executor_that_drops_its_work_is_not_waited_for():
    with pytest.raises(Refusal, match="cancelled"):
        runs(executor=Idle(cancelling=True))


def test_a_worker_loads_neither_qt_nor_an_unguarded_script(tmp_path):
    script = tmp_path / "unguarded.py"
    script.write_text("""if True:
        import PySide6.QtCore
        from workstation.api import open_mission
        from workstation.core.processors.dispersions.pool import worker_pool
        print("started")
        with worker_pool(1) as pool:
            open_mission("apollo7").apply("DISPERSE", runs=2, executor=pool)
            print(pool.submit(eval, "'PySide6' in __import__('sys').modules").result())
    """)
    env = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])}
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, env=env)
    assert (done.stdout.split(), done.stderr) == (["started", "False"], "")
