"""One file of a batch: skip it, continue it or solve it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from intervalize.batch.jobs import Job, make_folder
from intervalize.batch.table import Row, State
from intervalize.errors import InputError, MissingExtraError
from intervalize.formats.options import ReadOptions
from intervalize.formats.reading import read_one
from intervalize.formats.stored.recheck import Verdict
from intervalize.formats.stored.result_file import ResultWriter, fingerprint, load_result
from intervalize.formats.stored.run_files import RunFiles, Start
from intervalize.formats.writers.atomic import check_outputs
from intervalize.formats.writers.steps import attempt_all
from intervalize.graph import Graph
from intervalize.solver.checkpoints import Checkpoints
from intervalize.solver.progress import Interrupted, Progress
from intervalize.solver.run import Solver
from intervalize.solver.settings import Settings

_FIGURES = "vertices", "edges", "status", "fill", "lower_bound", "profile", "answer", "seconds"


@dataclass(frozen=True)
class FileSolver:
    """What all files of a batch have in common."""

    options: ReadOptions
    settings: Settings

    def solve(self, job: Job, solver: Solver, stopped: Callable[[], bool]) -> Row:
        """Return the file's row. Whatever goes wrong with one file, the batch goes on."""
        try:
            reading = read_one(job.source, self.options)
            row = self._solve_graph(job, reading.graph, solver, stopped)
            doubts = [*reading.warnings, *filter(None, [row.message])]
            return replace(row, message="; ".join(doubts) or None)
        except _StoppedError:
            return Row(str(job.source), "unfinished")
        except (InputError, MissingExtraError) as error:
            return Row(str(job.source), "failed", message=str(error))
        except Exception as error:
            return Row(str(job.source), "failed", message=f"{job.source}: {error!r}")

    def _solve_graph(
        self, job: Job, graph: Graph, solver: Solver, stopped: Callable[[], bool]
    ) -> Row:
        writer = ResultWriter(graph, fingerprint(graph), self.settings)
        certificates = [job.certificate] if self.settings.certify else []
        files, start = RunFiles(writer, job.target, *certificates), Start(self.settings.seconds)
        if stored := _stored_result(job):
            verdict, start = _resume(job, files, stored, stopped)
            enough = verdict.confirmed if certificates else verdict.valid
            if enough and _answers(stored, writer):
                if certificates and not job.certificate.exists():
                    files.save_certificate(verdict.bound)
                return _skipped(job, stored, verdict)
        make_folder(job.target.parent)
        check_outputs([job.target, *certificates], [job.source])
        save_progress = Checkpoints(files.checkpoint)

        def watch(progress: Progress) -> None:
            if stopped():
                raise KeyboardInterrupt
            save_progress(progress)

        settings = replace(self.settings, time_limit=start.time_limit)
        try:
            result, finished = solver(graph, settings, start.order, start.bound, watch), True
        except Interrupted as interrupt:
            result, finished = interrupt.result, False
        result = start.counted_in(result)
        attempt_all(files.last_steps(result, finished=finished))
        document = writer.document(result, finished=finished)
        return _row(job, "solved" if finished else "unfinished", document)


def _stored_result(job: Job) -> dict[str, Any] | None:
    try:
        return load_result(job.target)
    except InputError:
        return None


class _StoppedError(Exception):
    """The batch was interrupted during a recheck."""


def _resume(
    job: Job, files: RunFiles, stored: dict[str, Any], stopped: Callable[[], bool]
) -> tuple[Verdict, Start]:
    def watch(step: int, steps: int) -> None:
        if stopped():
            raise _StoppedError

    try:
        return files.resume(stored, watch)
    except InputError:  # Like a damaged result, a damaged certificate is replaced.
        job.certificate.unlink()
        return files.resume(stored, watch)


def _skipped(job: Job, stored: dict[str, Any], verdict: Verdict) -> Row:
    """Nothing vouches for a stored file, so say if a claim rests on more than was checked."""
    kept = verdict.rechecked_lower_bound
    row = replace(_row(job, "skipped", stored), rechecked_lower_bound=kept)
    doubtful = {
        "optimal": row.status == "optimal" and not verdict.confirmed,
        "no": row.answer == "no" and kept <= stored["k"],
    }
    if not (claims := " ".join(claim for claim, doubt in doubtful.items() if doubt)):
        return row
    extent = f"of the lower bound {verdict.lower_bound:,}, only {kept:,} can be confirmed"
    return replace(
        row, unconfirmed=claims, message=f"{job.target} is not rechecked in full: {extent}"
    )


def _answers(stored: dict[str, Any], writer: ResultWriter) -> bool:
    """Whether running again could give nothing new."""
    if stored.get("k") != writer.settings.k:
        return False
    if stored["status"] == "optimal" or stored.get("answer") in ("yes", "no"):
        return True
    return bool(stored.get("finished")) and stored.get("settings") == writer.recorded_settings


def _row(job: Job, state: State, document: dict[str, Any]) -> Row:
    figures = {name: document.get(name) for name in _FIGURES}
    return Row(str(job.source), state, result=str(job.target), **figures)
