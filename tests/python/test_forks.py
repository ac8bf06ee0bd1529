"""The Python client in forked children. Each script runs in a Python of its own."""

import os
import subprocess
import sys
import textwrap

import pytest

START = """
import gc, multiprocessing, os, signal, sys, threading, time
from egads_client import egads

def box(context, width):
    return context.makeSolidBody(egads.BOX, [0, 0, 0, width, 1, 1])

def volume(body):
    return round(body.getMassProperties()[0], 9)

def in_child(work):
    '''Run it in a child that leaves as a script does, with finalizers and exit handlers.'''
    if (child := os.fork()) == 0:
        signal.alarm(60)
        work()
        sys.exit()
    assert os.waitpid(child, 0)[1] == 0

context = egads.Context()
brick = box(context, 2)
"""


@pytest.fixture
def script(address):
    def run(text, server=address):
        outcome = subprocess.run(
            [sys.executable, "-c", START + textwrap.dedent(text)],
            env={**os.environ, "EGADS_SERVER": server},
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
        assert outcome.returncode == 0, outcome.stderr
        assert "Traceback" not in outcome.stderr

    return run


@pytest.mark.parametrize("place", ["context", "egads.Context()"])
def test_the_workers_of_a_pool_get_their_own_objects(script, place):
    script(f"""
        fork = multiprocessing.get_context("fork")
        together = fork.Barrier(4)

        def work(width):
            together.wait(60)
            body = box({place}, width)
            return body.id, volume(body), volume(brick)

        widths = [3, 3, 4, 5] * 2
        with fork.Pool(4) as pool:
            ids, volumes, bricks = zip(*pool.map_async(work, widths, 1).get(90))
        assert (len(set(ids)), list(volumes), set(bricks)) == (8, widths, {{2}})
        assert volume(box(context, 6)) == 6
    """)


def test_a_child_leaves_the_session_open_however_it_ends(script):
    script("""
        def close():
            with context:
                assert volume(brick) == 2
            try:
                volume(brick)
            except egads.EGADSError as error:
                assert "closed" in str(error)
            else:
                raise AssertionError("a closed Context answers")

        def drop():
            global context, brick
            del context, brick
            gc.collect()

        for work in (lambda: None, lambda: volume(brick), close, drop, lambda: in_child(close)):
            in_child(work)
            assert volume(brick) == 2
    """)


def test_a_child_releases_its_own_objects_and_not_its_parents(script):
    script("""
        def count():
            item, found = context, 0
            while item := item.getInfo()[4]:
                found += 1
            return found

        def work():
            global brick
            before = count()
            del brick
            box(context, 3)
            assert count() == before

        in_child(work)
        assert volume(brick) == 2
    """)


def test_a_child_closes_a_session_of_its_own(script, serve):
    text = """
        for _ in range(3):
            in_child(lambda: globals().update(kept=box(egads.Context(), 1)))
    """
    script(text, serve("--max-sessions", "2")[1])


def test_forks_amid_the_calls_that_keep_a_session_alive(script, serve):
    text = """
        others = [egads.Context() for _ in range(20)]
        end = time.monotonic() + 3
        while time.monotonic() < end:
            in_child(lambda: os._exit(volume(brick) != 2))
        assert volume(box(others[0], 3)) == 3
    """
    script(text, serve("--max-idle-seconds", "2")[1])


@pytest.mark.parametrize(
    "call",
    [
        "volume(brick)",
        "list(brick.makeTessBody([0.1, 0, 0]).streamTess())",
        "brick.inTopologyBatch([[9, 9, 9]] * 60_000)",
    ],
)
def test_forks_amid_the_calls_of_other_threads(script, call):
    script(f"""
        done = threading.Event()

        def work():
            while not done.is_set():
                {call}

        threads = [threading.Thread(target=work, daemon=True) for _ in range(2)]
        for thread in threads:
            thread.start()
        for _ in range(10):
            in_child(lambda: os._exit(volume(brick) != 2))
        done.set()
        for thread in threads:
            thread.join()
    """)


def test_forks_while_a_stream_is_open(script):
    script("""
        parts = 0
        for _ in brick.makeTessBody([0.02, 0, 0]).streamTess():
            parts += 1
            in_child(lambda: volume(brick))
        assert parts == 12 + 6
    """)
