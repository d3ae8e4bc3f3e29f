"""This module measures time and memory, and prints each result against its target."""

import gc
import platform
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import psutil

ROUNDS = 7


def time_in_turns(
    contenders: Mapping[str, Callable[[], object]],
    rounds: int = ROUNDS,
    warm_up: int = 1,
    reset: Callable[[], object] = lambda: None,
) -> dict[str, float]:
    """Return the median seconds of each contender. They take turns, so all meet the same noise.

    Args:
        contenders: The work to time, by name.
        rounds: How many timed runs each contender gets.
        warm_up: How many runs come before those, and do not count.
        reset: Runs, untimed, before every run.
    """
    seconds: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(warm_up + rounds):
        for name, run in contenders.items():
            reset()
            gc.collect()
            started = time.perf_counter()
            run()
            seconds[name].append(time.perf_counter() - started)
    return {name: statistics.median(times[warm_up:]) for name, times in seconds.items()}


@contextmanager
def occupy_every_core() -> Iterator[None]:
    spin = [sys.executable, "-c", "while True: pass"]
    others = [subprocess.Popen(spin) for _ in range(psutil.cpu_count() or 1)]
    try:
        yield
    finally:
        for other in others:
            other.kill()
            other.wait()


def print_heading(title: str) -> None:
    print(f"\n### {title}\n\n| Work | Ours | Peer | Ratio | Target | |\n|---|---|---|---|---|---|")


def _print_row(work: str, ours: float, peer: float, unit: str, verdict: str, met: bool) -> None:
    figures = f"{ours:.3g} {unit} | {peer:.3g} {unit}"
    print(f"| {work} | {figures} | {verdict} | {'met' if met else 'MISSED'} |", flush=True)


def print_ratio(work: str, ours: float, peer: float, target: float, unit: str = "s") -> None:
    """Print a row whose target is met if `ours / peer` is at most `target`."""
    _print_row(
        work, ours, peer, unit, f"{ours / peer:.2f} | at most {target:g}", ours / peer <= target
    )


def print_speedup(work: str, ours: float, peer: float, target: float) -> None:
    """Print a row whose target is met if we are at least `target` times as fast as the peer."""
    verdict = f"{peer / ours:.1f} times faster | {target:g} times"
    _print_row(work, ours, peer, "s", verdict, peer / ours >= target)


def _read_status_bytes(pid: int, field: str) -> int:
    return int(re.findall(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) << 10


def measure_peak_above_idle(pid: int, work: Callable[[], object]) -> int:
    """Measure how many bytes a process's resident memory rises during `work`, on Linux."""
    Path(f"/proc/{pid}/clear_refs").write_text("5")
    idle = _read_status_bytes(pid, "VmRSS")
    work()
    return _read_status_bytes(pid, "VmHWM") - idle


def peak(pid: int) -> int:
    """Read the peak resident memory of a process in bytes, on Linux."""
    return _read_status_bytes(pid, "VmHWM")


def describe_hardware() -> str:
    info = Path("/proc/cpuinfo")
    names = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else []
    return (
        f"{names[0] if names else platform.processor()}, {psutil.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Python {platform.python_version()}"
    )
