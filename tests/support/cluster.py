"""A Dask scheduler and separate worker processes, on loopback."""

import os
import subprocess
import sys
from contextlib import suppress

import distributed
import psutil

from signfj_neo4j.common.ports import free_port
from tests.support.processes import environment, eventually


class Cluster:
    def __init__(self, folder):
        self.address = f"tcp://127.0.0.1:{free_port()}"
        self.log = folder / "dask.log"
        self.workers = []
        self._folder, self._started = folder, []

    def __enter__(self):
        port = self.address.rpartition(":")[2]
        self._start("scheduler", "--port", port, "--dashboard-address", "127.0.0.1:0")
        self.client = distributed.Client(self.address, timeout=60, set_as_default=False)
        return self

    def __exit__(self, *_):
        self.client.close()
        for process in self._started:
            self.kill(process)

    def _start(self, command, *flags, **variables):
        with self.log.open("ab") as log:
            process = psutil.Popen(
                [
                    sys.executable,
                    "-m",
                    "dask",
                    command,
                    "--host",
                    "127.0.0.1",
                    "--no-dashboard",
                    *flags,
                ],
                env=environment(OPENBLAS_NUM_THREADS="1", **variables),
                cwd=self._folder,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        self._started.append(process)
        return process

    def resize(self, count, memory="0"):
        """With a memory limit, a nanny watches each worker and ends one that exceeds it."""
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        while len(self.workers) > count:
            self.kill(self.workers.pop())
        flags = "--nthreads", "1", "--memory-limit", memory, "--dashboard-address", "127.0.0.1:0"
        while len(self.workers) < count:
            nanny = "--no-nanny" if memory == "0" else "--nanny"
            self.workers.append(self._start("worker", self.address, *flags, nanny))
        eventually(lambda: len(self.client.nthreads()) == count, 90)

    @staticmethod
    def kill(process):
        if process.poll() is None:
            for member in [process, *process.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()

    def pids(self):
        return list(self.client.run(os.getpid).values())
