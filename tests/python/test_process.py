"""A call is a good guest in the interpreter."""

import locale
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import hypocert

CHAIN = hypocert.model("kinetic-chain")
ENDLESS = {"samples": 10**9}


class Enough(Exception):
    pass


def join_jobs():
    for thread in threading.enumerate():
        if thread.name == "hypocert":
            thread.join(60)
            assert not thread.is_alive()


def test_the_caller_runs_beside_a_study_and_can_stop_it(tmp_path):
    seen = []

    def watch(progress):
        seen.append((progress, threading.current_thread()))
        if progress.done > 0:
            raise Enough

    with pytest.raises(Enough):
        hypocert.study_random(CHAIN, **ENDLESS, csv=tmp_path / "table.csv", progress=watch)
    join_jobs()
    progress, thread = seen[-1]
    assert progress.seconds_left == pytest.approx(progress.seconds * (10**9 - progress.done) / progress.done)
    assert progress.total == 10**9 and thread is threading.current_thread() and "of 1000000000" in str(progress)
    assert not list(tmp_path.iterdir())


def test_a_proof_names_its_work_and_a_cancelled_one_writes_nothing(tmp_path):
    def stop(progress):
        if progress.work:
            raise Enough

    with pytest.raises(Enough):
        hypocert.distance(hypocert.model("mass-chain", masses=300), certificate=tmp_path / "proof.json", progress=stop)
    join_jobs()
    assert not list(tmp_path.iterdir())


def test_ctrl_c_interrupts_and_the_interpreter_goes_on():
    script = """if True:
        import signal, hypocert
        signal.signal(signal.SIGINT, signal.default_int_handler)
        chain = hypocert.model("kinetic-chain")
        try:
            hypocert.study_random(chain, samples=10**9, progress=True)
        except KeyboardInterrupt as interrupt:
            assert "state=PATH" in interrupt.__notes__[0]
            print(hypocert.certify(chain).hc_index)
        """
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            assert child.stderr.read(1) == b"\r"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == b"3\n" and child.returncode == 0
        finally:
            child.kill()


def test_calls_run_side_by_side():
    def index_of(n):
        return hypocert.certify(np.eye(n, k=1) - np.eye(n, k=-1), np.diag(np.eye(n)[0]), threads=1).hc_index

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(index_of, range(2, 30))) == list(range(1, 29))


def test_a_limit_on_memory_is_an_answer():
    J = np.random.default_rng(0).standard_normal((400, 400))
    verdict = hypocert.certify(J - J.T, np.diag(np.eye(400)[0]), memory_limit=0)
    assert verdict.status == "undecided" and "memory" in verdict.reason


def test_options_keep_their_point_under_a_locale_with_a_comma(tmp_path, monkeypatch):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], check=True)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "de_DE")
        assert locale.localeconv()["decimal_point"] == ","
        assert hypocert.certify(CHAIN, time_limit=100.5).hc_index == 3
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)
