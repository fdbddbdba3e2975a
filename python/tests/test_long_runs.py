"""Laziness, threads, Ctrl-C, progress, checkpoints and a lack of memory."""

import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time

import grofan
import pytest

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
PATIENCE = 30


def cyclic(n):
    names = [f"x{i}" for i in range(n)]
    sums = ["+".join("*".join(names[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return grofan.Ideal([*sums, "*".join(names) + "-1"], names)


def threads():
    return set(os.listdir("/proc/self/task"))


def eventually(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.01)
    return holds()


def is_idle():
    """Whether this process uses next to no processor time while the calling thread sleeps."""
    before = time.process_time()
    time.sleep(0.3)
    return time.process_time() - before < 0.01


@needs_linux
def test_an_endless_search_waits_for_the_loop_and_ends_with_it(curve):
    ideal, seen = curve(14), []
    before = threads()
    bases = ideal.bases(threads=2, progress=seen.append)
    assert len(set(itertools.islice(bases, 3))) == 3
    assert threads() - before
    assert eventually(is_idle)
    while not seen:
        next(bases)
    assert seen[0].cones < 5000
    del bases
    assert eventually(lambda: not threads() - before)


@needs_linux
@pytest.mark.parametrize("call", ["count", "fan", "bases", "basis", "first basis"])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_work(curve, tmp_path, call):
    endless, hard = curve(14), cyclic(11)
    calls = {
        "count": endless.count,
        "fan": endless.fan,
        "bases": lambda: all(endless.bases()),
        "basis": hard.basis,
        "first basis": lambda: hard.count(checkpoint=tmp_path / "state"),
    }
    # A background job starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        calls[call]()
    assert eventually(is_idle)


def test_progress_is_a_line_on_standard_error_or_a_call(paper, capsys):
    seen = []
    assert paper.count() == paper.count(progress=seen.append) == 7
    assert (capsys.readouterr(), seen[-1].cones) == (("", ""), 7)
    assert len(list(paper.bases(progress=True))) == 7
    assert f"[{'#' * 24}] 7 cones" in capsys.readouterr().err
    assert (
        str(grofan.Progress(1000, 4000, None, 2.0))
        == "[######                  ] 1,000 of about 4,000 cones, 2 s"
    )


def test_an_interrupted_count_goes_on_from_its_checkpoint(curve, paper, tmp_path):
    path, seen = tmp_path / "state", []

    def interrupt(progress):
        seen.append(progress.cones)
        if progress.cones:
            raise KeyboardInterrupt

    for _ in range(3):
        with pytest.raises(KeyboardInterrupt):
            curve(14).count(checkpoint=path, progress=interrupt)
        assert eventually(lambda: not (tmp_path / "state.lock").exists())
    with pytest.raises(grofan.CheckpointError, match="another ideal"):
        paper.count(checkpoint=path)
    # The command line takes over, and begins where the three calls have ended.
    words = ["count", "--ideal", str(curve(14)), "--checkpoint", path, "--time-limit", "0"]
    assert subprocess.run([sys.executable, "-m", "grofan", *words], capture_output=True).returncode == 3
    assert seen[-1] > next(filter(None, seen))


def test_a_loop_with_a_checkpoint_loses_no_basis(curve, tmp_path):
    ideal, found, runs = curve(7), set(), 0
    while runs == 0 or os.listdir(tmp_path):
        found.update(itertools.islice(ideal.bases(checkpoint=tmp_path / "state", checkpoint_every=0), 2500))
        assert eventually(lambda: not (tmp_path / "state.lock").exists())
        runs += 1
        assert runs < 50
    assert (len(found), runs > 1) == (4073, True)


def test_an_open_generator_keeps_a_second_call_from_its_checkpoint(curve, tmp_path):
    bases = curve(14).bases(checkpoint=tmp_path / "state")
    next(bases)
    with pytest.raises(grofan.CheckpointError, match="still open"):
        curve(14).count(checkpoint=tmp_path / "state")


def everything(n):
    ideal = cyclic(n)
    basis = ideal.basis("lex")
    return basis, grofan.Basis(str(basis)), ideal.symmetry(), ideal.initial_ideal(range(1, n + 1))


@needs_linux
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_needs_no_thread_of_its_parent():
    expected = everything(5)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(everything, [5]).get(PATIENCE) == expected


@needs_linux
def test_a_lack_of_memory_is_an_exception():
    script = """
import grofan, resource
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**28,) * 2)
try:
    grofan.Ideal.toric([range(1, 20_000)])
except MemoryError as error:
    print(error)
"""
    assert "out of memory" in subprocess.check_output(
        [sys.executable, "-c", script], text=True, timeout=PATIENCE
    )
