"""Hands the tasks of `clicktrees run --cluster` to a Dask scheduler.

The first line of standard input holds the settings, and each further line is a
wave: a list of task files. Standard output answers, in JSON lines too. Dask
places the tasks, repeats those that fail, and recovers those of lost workers.

The functions that run on workers travel by value, so workers need no copy of
this file.
"""

from __future__ import annotations

import asyncio
import json
import os
import queue
import shutil
import subprocess
import sys
import threading
import time
import uuid
from typing import Any, NoReturn, TypedDict

NO_DASK = 3
try:
    from distributed import Client, get_worker, wait
except ImportError:
    sys.exit(NO_DASK)

RETRIES = 2
POLL_SECONDS = 0.5
# Replacing a lost worker takes longer than reaching one that is there.
PATIENCE_IN_MID_JOB = 6


Step = subprocess.Popen[str]


class Settings(TypedDict):
    address: str
    timeout: float
    version: str
    folder: str
    # Ways to start clicktrees on a worker. The first that is there is used.
    commands: list[list[str]]


def find_command(commands: list[list[str]]) -> list[str] | None:
    for program, *files in commands:
        if shutil.which(program) and all(map(os.path.exists, files)):
            return [program, *files]
    return None


def start_step(commands: list[list[str]], arguments: list[str]) -> Step:
    command = find_command(commands)
    if command is None:
        raise RuntimeError(f"there is no program {commands[0][0]}")
    return subprocess.Popen(
        [*command, "step", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def failure(step: Step, printed: str) -> RuntimeError:
    code = step.wait()
    ending = f"signal {-code}" if code < 0 else f"exit code {code}"
    return RuntimeError(printed.strip()[-1000:] or f"it ended with {ending}")


def version_of(commands: list[list[str]]) -> str:
    with start_step(commands, ["--version"]) as step:
        printed = step.communicate()[0]
        if step.returncode != 0:
            raise failure(step, printed)
    # Node's own warnings come first.
    return printed.strip().rpartition("\n")[2]


def do_task(settings: Settings, task: str) -> None:
    """On a worker: has a process that this run has started there do the task.

    Node takes longer to start and to warm up than many a task takes, so the
    process stays for the next one. It ends when the run's folder goes.
    """
    idle: list[tuple[str, Step]] = vars(get_worker()).setdefault("clicktrees", [])
    try:
        folder, step = idle.pop()
        while folder != settings["folder"] or step.poll() is not None:
            step.communicate()
            folder, step = idle.pop()
        print(json.dumps(task), file=step.stdin, flush=True)
    except IndexError:
        step = start_step(settings["commands"], [task, "--more"])
    printed = ""
    for line in step.stdout or []:
        if line == "done\n":
            idle.append((settings["folder"], step))
            return
        printed += line
    if step.wait() != 0:
        raise failure(step, printed)


async def examine(settings: Settings) -> dict[str, str]:
    """On a worker: finds its version, and leaves a mark in the folder."""
    try:
        version = await asyncio.to_thread(version_of, settings["commands"])
    except (OSError, RuntimeError) as error:
        return {"fault": "package", "detail": str(error)}
    if version != settings["version"]:
        return {"fault": "version", "detail": version}
    mark = os.path.join(settings["folder"], uuid.uuid4().hex)
    try:
        open(mark, "x").close()
    except OSError as error:
        return {"fault": "folder", "detail": error.strerror or str(error)}
    return {"mark": mark}


def say(**message: object) -> None:
    print(json.dumps(message), flush=True)


def fail(fault: str, detail: object = "", worker: str = "") -> NoReturn:
    say(fault=fault, detail=str(detail), worker=worker)
    # The scheduler drops the tasks of a client that has gone.
    os._exit(1)


def await_workers(client: Any, seconds: float) -> int:
    """Gives the number of tasks that the workers can run at once."""
    deadline = time.monotonic() + seconds
    while not (threads := client.nthreads()):
        if time.monotonic() > deadline:
            fail("workers", f"{seconds:g}")
        time.sleep(POLL_SECONDS)
    return int(sum(threads.values()))


def check_workers(client: Any, settings: Settings) -> None:
    for worker, found in client.run(examine, settings, on_error="return").items():
        if isinstance(found, OSError):
            continue  # It has just died, and will get no tasks.
        if isinstance(found, BaseException):
            fail("dask", repr(found), worker)
        if "fault" in found:
            fail(found["fault"], found["detail"], worker)
        if not os.path.exists(found["mark"]):
            fail("folder", "what it writes does not show here", worker)


def run_wave(client: Any, settings: Settings, tasks: list[str]) -> None:
    pending = client.map(
        do_task, [settings] * len(tasks), tasks, pure=False, retries=RETRIES
    )
    while pending:
        try:
            wait(pending, timeout=POLL_SECONDS)
        except (TimeoutError, asyncio.TimeoutError):
            await_workers(client, PATIENCE_IN_MID_JOB * settings["timeout"])
        still = []
        for future in pending:
            status = future.status
            if status == "error":
                fail("task", future.exception())
            if status == "cancelled":
                fail("lost")
            if status != "finished":
                still.append(future)
        pending = still
        say(done=len(tasks) - len(pending))


def listen(waves: queue.Queue[list[str]]) -> None:
    """Ends the driver as soon as the run does, even in the middle of a wave."""
    for line in sys.stdin.buffer:
        waves.put(json.loads(line))
    os._exit(0)


def main() -> None:
    settings: Settings = json.loads(sys.stdin.buffer.readline())
    waves: queue.Queue[list[str]] = queue.Queue()
    threading.Thread(target=listen, args=[waves], daemon=True).start()
    try:
        client = Client(settings["address"], timeout=settings["timeout"])
    except Exception as error:
        fail("scheduler", error.__cause__ or error)
    try:
        slots = await_workers(client, settings["timeout"])
        check_workers(client, settings)
        say(slots=slots)
        while True:
            run_wave(client, settings, waves.get())
    # A cancellation is no `Exception`.
    except (Exception, asyncio.CancelledError) as error:
        if isinstance(error, OSError) or client.status != "running":
            fail("lost")
        fail("dask", repr(error))


if __name__ == "__main__":
    main()
