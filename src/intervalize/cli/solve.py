"""`intervalize solve`."""

from __future__ import annotations

import math
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial

from intervalize.cli.inputs import describe, open_graphs
from intervalize.cli.outputs import Outputs
from intervalize.cli.remote import cluster_solver
from intervalize.cli.summary import progress_text, result_facts
from intervalize.cli.suspects import screened
from intervalize.cli.terminal import Status, live_line, say_facts, status_of, warn
from intervalize.cli.verify import checking_line
from intervalize.errors import InputError
from intervalize.formats.contents import Reading
from intervalize.formats.options import ReadOptions
from intervalize.formats.source import name_of
from intervalize.formats.stored.certificate_file import ANOTHER_GRAPH
from intervalize.formats.stored.result_file import ResultWriter, fingerprint, load_result
from intervalize.formats.stored.run_files import RunFiles, Start
from intervalize.formats.writers.steps import attempt_all
from intervalize.result import Result
from intervalize.solver.checkpoints import Checkpoints
from intervalize.solver.progress import Interrupted, Progress
from intervalize.solver.run import Solver, run
from intervalize.solver.settings import Settings


def solve_file(
    file: str,
    options: ReadOptions,
    settings: Settings,
    outputs: Outputs,
    resume: str | None,
    scheduler: str | None,
    *,
    as_json: bool,
    drop_suspects: bool,
) -> Status:
    outputs.check(file, resume, as_json=as_json)
    settings = replace(settings, certify=outputs.certificate is not None)
    single_for = "--resume" if resume is not None else outputs.first_flag
    with ExitStack() as stack:
        solver: Solver = run
        if scheduler is not None:
            solver, _ = stack.enter_context(cluster_solver(scheduler, alone=False))
        keep_matrix = outputs.matrix_out is not None
        readings, several = open_graphs(
            file, options, single_for=single_for, keep_matrix=keep_matrix
        )
        if options.incidence:
            readings = map(_warned_if_crowded, readings)
        readings = map(partial(screened, drop=drop_suspects, path=outputs.suspects_out), readings)
        task = _Task(file, settings, outputs, resume, solver, as_json or several, several)
        return status_of({task.solve(*each).answer for each in enumerate(readings, start=1)})


def _warned_if_crowded(reading: Reading) -> Reading:
    from intervalize.seriation.ordering import CROWDED

    joined, pairs = reading.graph.m, reading.graph.m + reading.graph.non_edges
    if reading.graph.n > 2 and joined > CROWDED * pairs:
        warn(
            f"{100 * joined // pairs}% of all pairs share a feature, so this graph says little "
            "about their sequence: intervalize seriate orders the table itself"
        )
    return reading


@dataclass(frozen=True)
class _Task:
    """What to do with each graph."""

    file: str
    settings: Settings
    outputs: Outputs
    resume: str | None
    solver: Solver
    as_json: bool
    several: bool

    def solve(self, number: int, reading: Reading) -> Result:
        graph = reading.graph
        self.outputs.check_reading(reading)
        place = number if self.several else None
        writer = ResultWriter(graph, fingerprint(graph), self.settings, place)
        files = RunFiles(writer, self.outputs.output, self.outputs.certificate)
        start = self._start(files)
        try:
            result = start.counted_in(self._search(files, start))
        except Interrupted as interrupt:
            with suppress(BrokenPipeError):  # Ctrl-C reaches the rest of a pipeline too
                self._report(reading, files, start.counted_in(interrupt.result), finished=False)
            raise
        self._report(reading, files, result, finished=True)
        return result

    def _search(self, files: RunFiles, start: Start) -> Result:
        limit = start.time_limit
        saves = Checkpoints(files.checkpoint) if files.replaceable else None
        total = limit if math.isfinite(limit) else None
        with live_line("starting", total, wanted=not self.several) as show:

            def watch(progress: Progress) -> None:
                show(progress_text(progress), progress.seconds)
                if saves is not None:
                    saves(progress)

            settings = replace(self.settings, time_limit=limit)
            return self.solver(files.writer.graph, settings, start.order, start.bound, watch)

    def _start(self, files: RunFiles) -> Start:
        if (path := self.resume) is None:
            return Start(self.settings.seconds)
        stored = load_result(path)
        with checking_line() as progress:
            verdict, start = files.resume(stored, progress)
        if start.order is None or ANOTHER_GRAPH in verdict.faults:
            fault = verdict.faults[0] if start.order is None else ANOTHER_GRAPH
            raise InputError(f"cannot resume {name_of(self.file)} from {path}: {fault}")
        for fault in verdict.faults:
            warn(f"{path}: {fault}")
        if (kept := verdict.bound.value) < (claimed := verdict.lower_bound):
            loss = f"of the lower bound {claimed:,}, only {kept:,} can be rechecked and kept"
            warn("; ".join([f"{path}: {loss}", *verdict.unchecked]))
        return start

    def _report(self, reading: Reading, files: RunFiles, result: Result, *, finished: bool) -> None:
        steps = [*files.last_steps(result, finished=finished)]
        if self.as_json:
            steps.append(partial(files.writer.save, "-", result, finished=finished))
        else:
            facts = result_facts(result, finished=finished, written=self.outputs.order_out)
            stream = self.outputs.summary_stream
            steps.append(partial(say_facts, describe(self.file, reading), facts, stream))
        attempt_all([*steps, *self.outputs.result_steps(reading, result)])
