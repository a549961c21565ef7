import csv
import json
import os
import signal
from pathlib import Path

import networkx as nx
import psutil
import pytest

from commands import (
    ENDLESS,
    finish,
    hard_graph,
    intervalize,
    load,
    needs_posix,
    started,
    wait_for,
    write_graph,
)
from intervalize.batch.jobs import Job, plan_jobs
from intervalize.batch.one_file import FileSolver
from intervalize.errors import InputError
from intervalize.formats.options import ReadOptions
from intervalize.formats.stored.certificate_file import CertificateWriter
from intervalize.solver.run import run
from intervalize.solver.settings import Settings

JOB = Job(Path("g.mtx"), Path("out/g.mtx.json"))


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def summary(folder="intervalize-results"):
    rows = csv.DictReader(Path(folder, "summary.csv").read_text().splitlines())
    return {row["file"]: row for row in rows}


def solve_one(graph, **settings):
    write_graph(JOB.source, graph)
    return FileSolver(ReadOptions(), Settings(**settings)).solve(JOB, run, lambda: False)


def test_a_batch_goes_past_a_bad_file_and_skips_what_is_done():
    write_graph(Path("five.mtx"), nx.cycle_graph(5))
    write_graph(Path("[b]/six.mtx"), nx.cycle_graph(6))
    Path("=bad.mtx").write_text("%%MatrixMarket matrix coordinate pattern general\n2 2 5\n1 2\n")
    Path("notes.md").write_text("not a graph")
    outcome = intervalize("batch", ".", "--jobs", 2)
    assert outcome.status == 2
    assert "=bad.mtx" in outcome.err
    assert str(Path("[b]/six.mtx")) in outcome.out
    assert [row["fill"] for row in summary().values()] == ["", "3", "2"]
    assert not any(name.startswith("=") for name in summary())
    assert intervalize("verify", "[b]/six.mtx", "intervalize-results/[b]/six.mtx.json").status == 0

    write_graph(Path("=bad.mtx"), nx.path_graph(3))
    again = intervalize("batch", ".", "--jobs", 1, "--json")
    assert again.status == 0
    assert [row["state"] for row in again.json_lines] == ["solved", "skipped", "skipped"]


def test_files_of_one_name_get_a_result_each():
    jobs = plan_jobs(["a/g.mtx", "b/g.mtx", "./a/g.mtx", "c/h.mtx", "c/H.mtx"], Path("out"))
    names = [job.target.relative_to("out").as_posix() for job in jobs]
    assert names == ["a/g.mtx.json", "b/g.mtx.json", "h.mtx.json", "H.mtx~.json"]


def test_a_file_of_the_users_is_not_taken_for_the_summary():
    Path("summary.csv").write_text("a,b\n")
    assert intervalize("batch", ".", "-o", ".").refused("summary.csv")
    assert Path("summary.csv").read_text() == "a,b\n"


def test_a_result_is_reused_only_for_the_same_graph_and_question():
    assert solve_one(nx.cycle_graph(5)).state == "solved"
    assert solve_one(nx.cycle_graph(5), seed=1).state == "skipped"
    assert solve_one(nx.cycle_graph(5), k=1).answer == "no"
    assert solve_one(nx.cycle_graph(6), k=1).state == "solved"


def test_an_unproved_result_is_continued_under_other_settings():
    first = solve_one(hard_graph(), work=0.1)
    assert solve_one(hard_graph(), work=0.1).state == "skipped"
    second = solve_one(hard_graph(), work=0)
    assert second.state == "solved"
    assert second.fill <= first.fill


@pytest.mark.parametrize(
    "damage", [lambda text: text[:50], lambda text: json.dumps(json.loads(text) | {"fill": 0})]
)
def test_a_damaged_result_is_made_again(damage):
    path = Path(solve_one(nx.cycle_graph(5)).result)
    path.write_text(damage(path.read_text()))
    assert solve_one(nx.cycle_graph(5)).state == "solved"
    assert load(path)["fill"] == 2


@pytest.mark.parametrize(
    "fault", [None, InputError("no space left"), MemoryError(), ValueError()], ids=repr
)
def test_the_certificate_is_written_before_the_result_and_cannot_cost_it(monkeypatch, fault):
    seen = []

    def save(*_):
        seen.append(JOB.target.exists())
        if fault:
            raise fault

    monkeypatch.setattr("intervalize.batch.one_file.Checkpoints", lambda _: lambda _: None)
    monkeypatch.setattr(CertificateWriter, "save", save)
    assert solve_one(nx.cycle_graph(5), certify=True).state == ("failed" if fault else "solved")
    assert (seen, load(JOB.target)["fill"]) == ([False], 2)


def test_a_result_that_has_lost_its_certificate_gets_one_again():
    graph, certificate = nx.random_regular_graph(3, 26, seed=0), JOB.certificate
    solve_one(graph, work=2, certify=True)
    certificate.unlink()
    assert solve_one(graph, work=2, certify=True).state == "solved"
    assert intervalize("verify", JOB.source, JOB.target, "--certificate", certificate).status == 0
    assert solve_one(graph, work=2, certify=True).state == "skipped"


def solving_process(batch):
    wait_for(lambda: load("intervalize-results/hard.mtx.json"))
    children = psutil.Process(batch.pid).children()
    return next(child for child in children if "spawn_main" in " ".join(child.cmdline()))


@pytest.fixture
def endless_batch():
    files = (
        write_graph(Path("hard.mtx"), hard_graph()),
        write_graph(Path("next.mtx"), nx.cycle_graph(5)),
    )
    with started("batch", *files, *ENDLESS, "--jobs", 1) as batch:
        yield batch, solving_process(batch)


@needs_posix
def test_ctrl_c_saves_the_running_file_and_the_summary(endless_batch):
    batch, _ = endless_batch
    os.killpg(batch.pid, signal.SIGINT)
    outcome = finish(batch)
    assert (outcome.status, outcome.err) == (130, "")
    assert [row["state"] for row in summary().values()] == ["unfinished", "unfinished"]
    assert int(summary()["hard.mtx"]["fill"]) == load("intervalize-results/hard.mtx.json")["fill"]


@needs_posix
@pytest.mark.slow
def test_a_killed_process_fails_only_its_file(endless_batch):
    batch, child = endless_batch
    child.kill()
    assert finish(batch).status == 2
    assert [row["state"] for row in summary().values()] == ["failed", "solved"]


@needs_posix
@pytest.mark.slow
def test_no_process_outlives_a_killed_batch(endless_batch):
    batch, _ = endless_batch
    batch.kill()
    # Its pipes reach their end only when every process that inherited them has gone.
    assert finish(batch).status == -signal.SIGKILL
