"""Runs the built `idealdim` program, which is in $IDEALDIM_BIN or else in build/bin."""

import os
import subprocess
from pathlib import Path

import pytest

PROGRAMS = Path(os.environ.get("IDEALDIM_BIN", Path(__file__).parents[2] / "build" / "bin")).resolve()


@pytest.fixture
def cli(tmp_path):
    """Runs the program in the test's own folder."""

    def run(*arguments, stdin="", stdout=subprocess.PIPE):
        return subprocess.run([PROGRAMS / "idealdim", *arguments], input=stdin, stdout=stdout, stderr=subprocess.PIPE,
                              cwd=tmp_path, encoding="utf-8", timeout=120)

    return run
