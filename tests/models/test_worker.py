import threading

from workstation.core.schema import progress
from workstation.models.worker import Job, Worker


def test_a_new_request_supersedes_a_waiting_one_of_its_kind(qtbot):
    worker, done, gate = Worker(), [], threading.Event()
    worker.submit(Job("", gate.wait, done.append, done.append))
    for value, key in (("old", "K01"), ("edit", None), ("new", "K01")):
        worker.submit(Job("", lambda value=value: value, done.append, done.append, key))
    gate.set()
    qtbot.waitUntil(lambda: not worker.busy)
    assert done == [True, "edit", "new"]


def test_cancelled_work_stops_and_delivers_nothing(qtbot):
    def endless():
        while True:
            progress.report()

    worker, done = Worker(), []
    worker.submit(Job("", endless, done.append, done.append))
    worker.cancel()
    qtbot.waitUntil(lambda: not worker.busy)
    assert done == []
