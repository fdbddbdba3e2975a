"""Times the installed Python package: its loop over bases beside the command, and its bases beside SymPy's.

pip install . sympy && cargo build --release && python benches/python.py
"""

import multiprocessing
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import grofan
import sympy

ROOT = Path(__file__).resolve().parent.parent
CURVE = ROOT / "benches/ideals/curve-1to9.ideal"
BASES = 206_444
SYMPY_SECONDS = 60
LOOPS = {
    "`for basis in ideal.bases(): ...`": "1",
    "the same with `len(basis)`": "len(basis)",
    "the same with `str(basis)`": "str(basis)",
}


def least(runs: int, work: Callable[..., object], *arguments: object) -> float:
    """The least time of several calls."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        work(*arguments)
        times.append(time.perf_counter() - began)
    return min(times)


def print_bases(program: str, threads: int) -> None:
    with tempfile.TemporaryFile() as file:
        subprocess.run([program, "bases", CURVE, "-j", str(threads)], stdout=file, check=True)


def loop(expression: str, threads: int) -> None:
    script = f"""
import sys, grofan
ideal = grofan.Ideal.from_file(sys.argv[1])
assert sum(bool({expression}) for basis in ideal.bases(threads={threads})) == {BASES}
"""
    subprocess.run([sys.executable, "-c", script, CURVE], check=True)


def loops(program: str) -> None:
    """Whole processes, so Python's start is counted. The command writes to a file."""
    print("| `curve-1to9` | 1 thread, s | ratio | 2 threads, s | ratio |\n|---|--:|--:|--:|--:|")
    command = {threads: least(3, print_bases, program, threads) for threads in (1, 2)}
    print(f"| `grofan bases` | {command[1]:.2f} | | {command[2]:.2f} | |")
    for label, expression in LOOPS.items():
        times = {threads: least(3, loop, expression, threads) for threads in command}
        cells = " | ".join(
            f"{times[threads]:.2f} | {times[threads] / command[threads]:.2f}" for threads in command
        )
        print(f"| {label} | {cells} |", flush=True)


def by_grofan(generators: list[Any], symbols: list[Any]) -> list[Any]:
    return grofan.Ideal(generators, symbols).basis("lex", threads=1).to_sympy()


def by_sympy(generators: list[Any], symbols: list[Any]) -> tuple[float, list[Any]]:
    """SymPy's quickest way: grevlex, and then FGLM if the ideal allows it."""
    began = time.perf_counter()
    basis = sympy.groebner(generators, *symbols, order="grevlex", domain="QQ")
    basis = (
        basis.fglm("lex") if basis.is_zero_dimensional else sympy.groebner(generators, *symbols, domain="QQ")
    )
    return time.perf_counter() - began, list(basis.exprs)


def lex_bases() -> None:
    """From SymPy's expressions to SymPy's expressions, on one thread."""
    print("\n| lex basis of | SymPy, s | grofan, s | ratio |\n|---|--:|--:|--:|")
    for name in ("sturmfels", "katsura4", "cyclic5", "katsura5"):
        ideal = grofan.Ideal(ROOT / f"benches/ideals/{name}.ideal")
        generators, symbols = ideal.to_sympy(), [sympy.Symbol(name) for name in ideal.variables]
        ours = least(5, by_grofan, generators, symbols)
        with multiprocessing.Pool(1) as pool:
            try:
                theirs, expected = pool.apply_async(by_sympy, (generators, symbols)).get(SYMPY_SECONDS)
            except multiprocessing.TimeoutError:
                print(f"| {name} | over {SYMPY_SECONDS} | {ours:.4f} | over {SYMPY_SECONDS / ours:.0f} |")
                continue
        assert set(expected) == set(by_grofan(generators, symbols)), f"the bases of {name} differ"
        print(f"| {name} | {theirs:.3f} | {ours:.4f} | {theirs / ours:.0f} |", flush=True)


if __name__ == "__main__":
    loops(sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "target/release/grofan"))
    lex_bases()
