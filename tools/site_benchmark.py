"""A class on the practice site: each student opens a fresh problem, of any exercise, at a steady pace.

python -m tools.site_benchmark [--students 50] [--every 4] [--seconds 120]

It starts its own server on a free local port, and fails on an error, a slow 95th percentile or growing memory.
"""

import argparse
import random
import re
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlsplit

from orsheets.core.data import DIFFICULTIES
from orsheets.topics import catalogue

SLOWEST_MS = 500
MOST_GROWTH = 0.10


@dataclass(frozen=True)
class Visit:
    exercise: str
    milliseconds: float
    status: int


@contextmanager
def running_site(*flags: str) -> Iterator[tuple[str, int]]:
    """The address and the process id of `orsheets serve`."""
    command = [sys.executable, "-m", "orsheets", "serve", "--port", "0", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            found = re.search(r"http://\S+", server.stdout.readline() if server.stdout else "")
            if not found:
                raise RuntimeError("the site did not start")
            yield found[0], server.pid
        finally:
            server.terminate()


def megabytes(pid: int) -> float:
    """The resident memory of a process and its children. It is 0 where there is no /proc."""
    total = 0
    for path in Path("/proc").glob("[0-9]*/status"):
        try:
            status = dict(re.findall(r"(Pid|PPid|VmRSS):\s*(\d+)", path.read_text()))
        except OSError:
            continue
        total += int(status.get("VmRSS", 0)) if str(pid) in (status["Pid"], status["PPid"]) else 0
    return total / 1024


def fetch(connection: HTTPConnection, path: str) -> int:
    """The status of a page, after the redirect that gives it a seed. It is 0 if the connection fails."""
    try:
        connection.request("GET", path)
        response = connection.getresponse()
        response.read()
    except (OSError, HTTPException):
        connection.close()
        return 0
    return fetch(connection, response.headers["Location"]) if response.status == 302 else response.status


def student(address: str, number: int, times: list[float], visits: list[Visit]) -> None:
    """A visit is timed from when it was due, so a server that falls behind cannot hide it."""
    rng, connection = random.Random(number), HTTPConnection(urlsplit(address).netloc, timeout=60)
    for due in times:
        time.sleep(max(0, due - time.perf_counter()))
        name = rng.choice(catalogue.ids())
        status = fetch(connection, f"/practice/{name}?difficulty={rng.choice(DIFFICULTIES)}")
        visits.append(Visit(name, 1000 * (time.perf_counter() - due), status))


def measure(students: int, every: float, seconds: float) -> tuple[list[Visit], list[float]]:
    visits: list[Visit] = []
    with running_site() as (address, pid):
        start, rng, threads = time.perf_counter(), random.Random(0), []
        for number in range(students):
            first = start + rng.uniform(0, every)
            times = [first + turn * every for turn in range(max(1, round(seconds / every)))]
            threads.append(threading.Thread(target=student, args=(address, number, times, visits), daemon=True))
            threads[-1].start()
        memory = []
        for _ in range(8):
            time.sleep(seconds / 8)
            memory.append(megabytes(pid))
        for thread in threads:
            thread.join()
    return visits, memory


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=50)
    parser.add_argument("--every", type=float, default=4)
    parser.add_argument("--seconds", type=float, default=120)
    asked = parser.parse_args()
    visits, memory = measure(asked.students, asked.every, asked.seconds)
    times, failed = [visit.milliseconds for visit in visits], [visit for visit in visits if visit.status != 200]
    slow, slowest = quantiles(times, n=20)[-1], max(visits, key=lambda visit: visit.milliseconds)
    print(f"{len(visits)} problems, {len(failed)} errors", *sorted({visit.exercise for visit in failed}))
    print(f"median {median(times):.0f} ms, 95th percentile {slow:.0f} ms, ", end="")
    print(f"slowest {slowest.milliseconds:.0f} ms ({slowest.exercise})")
    print("memory in MB, at each eighth of the run:", *(f"{size:.0f}" for size in memory))
    return int(bool(failed) or slow >= SLOWEST_MS or memory[-1] > memory[3] * (1 + MOST_GROWTH))


if __name__ == "__main__":
    sys.exit(main())
