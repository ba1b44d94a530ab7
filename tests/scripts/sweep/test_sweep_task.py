"""What a worker does with one instance, without Dask."""

import json
import os
import shlex
import subprocess
import uuid
from pathlib import Path

import pytest

from idealdim_lab import programs
from idealdim_lab.sweep import plan as plans, rerun_command, task
from idealdim_lab.sweep.instances import Instance, arguments

SAMPLE = Path(__file__).parent / "schema-1"
PLAN = plans.read(SAMPLE / "plan.json")
ROWS = list(map(json.loads, (SAMPLE / "rows.jsonl").read_text().splitlines()))
FIRST = [row for row in ROWS if row["example"] == ROWS[0]["example"]]


def answers(rows):
    return [[row[field] for field in ("method", "step", "polynomial", "verdict")] for row in rows]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the sample's first instance with a shell script, in which `real` is the real program."""
    def run_with(script):
        (tmp_path / "idealdim-grow").write_text(
            f'#!/bin/sh\ncd "$IDEALDIM_BIN"\nreal() {{ {shlex.quote(str(real))} "$@"; }}\n{script}\n')
        (tmp_path / "idealdim-grow").chmod(0o755)
        instance = Instance.of_row(FIRST[0])
        [outcome] = task.run(task.order(str(real), [(arguments(PLAN, instance), instance.labels())] * 2,
                                        uuid.uuid4().hex, seconds=0))
        return outcome

    real = programs.find("idealdim-grow")
    monkeypatch.setenv("IDEALDIM_BIN", str(tmp_path))
    return run_with


def test_the_rerun_command_gives_a_stored_instance_again():
    name, *options = shlex.split(rerun_command(json.loads((SAMPLE / "plan.json").read_text()), FIRST[0]))
    output = subprocess.run([programs.find(Path(name).name), *options], capture_output=True, check=True).stdout
    assert answers(json.loads(output)["rows"]) == answers(FIRST)


def test_a_program_that_was_killed_is_run_again(run):
    rows = list(map(json.loads, run('mkdir once && kill -KILL $$\nreal "$@"')["lines"].splitlines()))
    assert answers(rows) == answers(FIRST)
    assert rows[0].keys() >= FIRST[0].keys() and all(rows[0]["worker"][fact] for fact in ("cpu", "build"))


def test_a_method_is_crashed_only_if_it_is_killed_every_time(run):
    crash = """real "$@" | sed 's/"status":"ok"/"status":"crashed","error":"signal 9 (Killed)"/'"""
    assert run(f'if mkdir once; then {crash}; else real "$@"; fi')["warnings"] == []
    assert "crashed at step 1: signal 9" in run(crash)["warnings"][0]


def test_a_contradiction_is_kept_and_told(run):
    result = run("""real "$@" | sed 's/"contradictions":\\[/&"x: a says 0, but b says 1"/'; exit 1""")
    assert result["warnings"] == [f"CONTRADICTION in {FIRST[0]['example']}: a says 0, but b says 1"]
    assert result["lines"].count(b"\n") == len(FIRST)


@pytest.mark.parametrize("script, cause", [("echo unknown option >&2; exit 2", "status 2. unknown option"),
                                           ("echo '{}'", "cannot read the output")])
def test_an_unfit_program_is_a_failure_with_its_cause(run, script, cause):
    assert cause in run(script)["failure"]


def test_a_case_waits_until_a_core_is_free(monkeypatch):
    sweep = uuid.uuid4().hex
    claims = [task.claim_core(sweep) for _ in os.sched_getaffinity(0)]
    monkeypatch.setattr(task.time, "sleep", lambda _: claims.pop().close())
    with task.claim_core(sweep):
        assert len(claims) == len(os.sched_getaffinity(0)) - 1
    for claim in claims:
        claim.close()
