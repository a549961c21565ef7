"""`intervalize check`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

from intervalize.cli.inputs import describe, open_graphs
from intervalize.cli.outputs import Outputs, write_spans
from intervalize.cli.terminal import Status, listing, say, say_facts, warn
from intervalize.formats.display import counted
from intervalize.formats.options import ReadOptions
from intervalize.formats.stored.result_file import FORMAT_VERSION
from intervalize.formats.writers.steps import Step, attempt_all
from intervalize.graph import Graph
from intervalize.structure.recognition import Recognition, recognize
from intervalize.verify.evidence import evidence_faults

_MOST_INTERVALS = 30


def check_file(
    file: str, options: ReadOptions, outputs: Outputs, *, minimal: bool, as_json: bool
) -> Status:
    outputs.check(file, as_json=as_json)
    readings, several = open_graphs(file, options, single_for=outputs.first_flag)
    status = Status.DONE
    for number, reading in enumerate(readings, start=1):
        graph = reading.graph
        found = recognize(graph, minimal=minimal)
        if faults := evidence_faults(graph, found):
            raise RuntimeError(f"internal error, the evidence failed verification: {faults[0]}")
        if as_json or several:
            show = partial(say, json.dumps(_document(graph, found, number if several else None)))
        else:
            facts = _facts(graph, found)
            show = partial(say_facts, describe(file, reading), facts, outputs.summary_stream)
        attempt_all([show, *_file_steps(graph, found, outputs)])
        if not found.is_interval:
            status = Status.NO
    return status


def _document(graph: Graph, found: Recognition, number: int | None) -> dict[str, Any]:
    document: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        **({} if number is None else {"graph": number}),
        "vertices": graph.n,
        "edges": graph.m,
        "interval": found.is_interval,
    }
    for name in ("cycle", "triple", "paths", "forbidden", "order", "cliques"):
        if (value := getattr(found, name)) is not None:
            document[name] = value
    if found.intervals is not None:  # as a list, since JSON would turn integer keys into text
        document["intervals"] = [[label, *span] for label, span in found.intervals.items()]
    return document


def _facts(graph: Graph, found: Recognition) -> dict[str, str]:
    facts = {"interval graph": "yes" if found.is_interval else "no"}
    if found.cliques is not None:
        largest = max(map(len, found.cliques), default=0)
        facts["maximal cliques"] = (
            f"{len(found.cliques):,}, the largest of {counted(largest, 'vertex', 'vertices')}"
        )
    if found.intervals and graph.n <= _MOST_INTERVALS:
        spans = sorted(found.intervals.items(), key=lambda item: item[1])
        facts["intervals"] = listing([f"{label} [{a}, {b}]" for label, (a, b) in spans])
    if found.cycle is not None:
        facts["chordless cycle"] = f"{listing(found.cycle, ' -- ')} -- {found.cycle[0]}"
    elif found.triple is not None and found.paths is not None:
        facts["asteroidal triple"] = listing(found.triple)
        for nth, member, path in zip(
            ("first", "second", "third"), found.triple, found.paths, strict=True
        ):
            facts[f"{nth} path"] = f"{listing(path, ' -- ')}, which keeps away from {member}"
        if found.forbidden is not None:
            facts["minimal subgraph"] = listing(found.forbidden)
    return facts


def _file_steps(graph: Graph, found: Recognition, outputs: Outputs) -> Iterator[Step]:
    intervals_out, plot = outputs.intervals_out, outputs.plot
    if intervals_out is not None and found.intervals is not None:
        spans = [found.intervals[label] for label in graph.labels]
        yield partial(write_spans, graph, spans, intervals_out)
    elif intervals_out is not None:
        yield partial(warn, f"{intervals_out} is not written: solve finds intervals for any graph")
    if plot is not None:
        from intervalize.plot._file import save_evidence

        yield partial(save_evidence, plot, graph, found)
