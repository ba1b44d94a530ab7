"""What a comparison ran on. It names no host and no path."""

import os
import platform
import re
from collections.abc import Sequence
from pathlib import Path

from .. import programs
from .process import Fields, Job, run
from .programs import PROGRAMS


def _output(*command: str) -> str:
    try:
        outcome = run(Job(command, {}), 30)
    except OSError:
        return ""
    return outcome.output if outcome.status == "ok" else ""


def _version(program: str, flag: str) -> str | None:
    found = re.search(r"\d+(?:\.\d+)+", _output(program, flag))
    return found[0] if found else None


def _cpu() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*:\s*(.+)$", info.read_text() if info.exists() else "", re.MULTILINE)
    return model[1] if model else platform.machine()


def describe(peers: Sequence[str]) -> Fields:
    versions = {"idealdim": _version(str(programs.find("idealdim")), "--version")}
    versions |= {name: _version(PROGRAMS[name].program, PROGRAMS[name].version_flag) for name in peers}
    commit = "" if programs.INSTALLED else _output("git", "-C", str(programs.ROOT), "rev-parse", "--short", "HEAD")
    return {"versions": versions, "commit": commit.strip() or None, "cpu": _cpu(), "cores": os.cpu_count(),
            "load_at_start": os.getloadavg()[0]}
