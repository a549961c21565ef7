"""`intervalize reorder`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import partial
from time import perf_counter

from intervalize.api import check_objective, reorder
from intervalize.cli.inputs import describe, open_graphs
from intervalize.cli.outputs import Outputs
from intervalize.cli.summary import order_facts
from intervalize.cli.terminal import Status, say_facts, warn
from intervalize.errors import InputError
from intervalize.formats.contents import Reading
from intervalize.formats.options import ReadOptions
from intervalize.formats.source import name_of
from intervalize.formats.stored.result_file import FORMAT_VERSION
from intervalize.formats.writers import meshes
from intervalize.formats.writers.atomic import write_text
from intervalize.formats.writers.steps import Step, attempt_all
from intervalize.graph import Graph, Vertices, as_vertices
from intervalize.model import bandwidth_of, fill_of, max_front_of


def reorder_file(
    file: str,
    options: ReadOptions,
    objective: str,
    threads: int | None,
    outputs: Outputs,
    *,
    as_json: bool,
) -> Status:
    check_objective(objective)
    outputs.check(file, as_json=as_json)
    keep = outputs.matrix_out is not None or outputs.mesh_out is not None
    readings, several = open_graphs(file, options, single_for=outputs.first_flag, keep_matrix=keep)
    for reading in readings:
        if outputs.mesh_out is not None and reading.mesh is None:
            raise InputError(f"--mesh-out needs a mesh, and {name_of(file)} is {reading.format}")
        outputs.check_reading(reading)
        graph, start = reading.graph, perf_counter()
        order = as_vertices(reorder(Graph(graph.csr), objective=objective, threads=threads))
        seconds = perf_counter() - start
        show: Step
        if as_json or several:
            show = partial(write_text, "-", _json_line(graph, order, objective, seconds))
        else:
            facts = order_facts(graph, order, objective, seconds, written=outputs.order_out)
            show = partial(say_facts, describe(file, reading), facts, outputs.summary_stream)
        attempt_all([show, *_file_steps(file, reading, order, outputs)])
    return Status.DONE


def _file_steps(file: str, reading: Reading, order: Vertices, outputs: Outputs) -> Iterator[Step]:
    yield from outputs.order_steps(reading, order)
    if outputs.mesh_out is not None:
        yield partial(meshes.write_mesh, reading, order, outputs.mesh_out, file, warn)
    if outputs.plot is not None:
        from intervalize.plot._file import save_matrices

        yield partial(save_matrices, outputs.plot, reading.graph, order)


def _json_line(graph: Graph, order: Vertices, objective: str, seconds: float) -> str:
    fill = fill_of(graph, order)
    fields = {
        "format_version": FORMAT_VERSION,
        "vertices": graph.n,
        "edges": graph.m,
        "objective": objective,
        "fill": fill,
        "profile": fill + graph.m,
        "bandwidth": bandwidth_of(graph, order),
        "max_front": max_front_of(graph, order),
        "seconds": round(seconds, 3),
        "order": graph.labels_of(order),
    }
    return json.dumps(fields) + "\n"
