"""The files that a command writes: all checked before the search, and all tried after it."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TextIO

import numpy as np

from intervalize.errors import InputError
from intervalize.formats.contents import Reading
from intervalize.formats.writers import graphs, matrices, meshes
from intervalize.formats.writers.atomic import check_outputs, is_standard_output
from intervalize.formats.writers.steps import Step
from intervalize.formats.writers.suffixes import check_suffix
from intervalize.graph import Graph, Vertices
from intervalize.result import Result


@dataclass(frozen=True, kw_only=True)
class Outputs:
    """The paths given to a subcommand, in fields that are named like their flags."""

    output: str | None = None
    order_out: str | None = None
    intervals_out: str | None = None
    matrix_out: str | None = None
    mesh_out: str | None = None
    table_out: str | None = None
    plot: str | None = None
    fill_out: str | None = None
    graph_out: str | None = None
    certificate: str | None = None
    map_out: str | None = None
    suspects_out: str | None = None

    @property
    def first_flag(self) -> str | None:
        return next((f"--{name.replace('_', '-')}" for name in self._given), None)

    @property
    def summary_stream(self) -> TextIO:
        """Where the summary goes: standard output, unless a file has taken that."""
        return sys.stderr if any(map(is_standard_output, self._given.values())) else sys.stdout

    @property
    def _given(self) -> dict[str, str]:
        return {name: path for name, path in vars(self).items() if path is not None}

    def check(self, file: str, resume: str | None = None, *, as_json: bool) -> None:
        """Refuse what would fail after the search. Only the result may replace the resumed one."""
        paths = self._given
        if sum(map(is_standard_output, paths.values())) + as_json > 1:
            raise InputError("only one of --json and the output files can go to standard output")
        check_outputs(paths.values(), [file])
        if resume is not None:
            check_outputs([path for name, path in paths.items() if name != "output"], [resume])
        if self.plot is not None:
            from intervalize.plot._file import picture_kind

            picture_kind(self.plot)
        lists = self.order_out, self.intervals_out, self.fill_out, self.map_out, self.suspects_out
        for path in filter(None, lists):
            graphs.check_list(path)
        if self.matrix_out is not None:
            matrices.check_matrix(self.matrix_out)
        if self.mesh_out is not None:
            meshes.check_mesh(self.mesh_out)
        if self.table_out is not None:
            check_suffix(self.table_out, ".csv or .tsv")
        if self.output is not None:
            check_suffix(self.output, ".json", ".json")

    def check_reading(self, reading: Reading) -> None:
        """Refuse a format that cannot hold the labels or the values that were read."""
        if self.graph_out is not None:
            graphs.check_completed(reading.graph, self.graph_out)
        if self.matrix_out is not None:
            matrices.check_matrix(self.matrix_out, reading.matrix)

    def order_steps(self, reading: Reading, order: Vertices) -> Iterator[Step]:
        """Yield the writing of the order and of the matrix in that order."""
        graph = reading.graph
        if self.order_out is not None:
            yield partial(graphs.write_order, graph, order, self.order_out)
        if self.matrix_out is not None:
            yield partial(matrices.write_matrix, graph, order, self.matrix_out, reading.matrix)

    def result_steps(self, reading: Reading, result: Result) -> Iterator[Step]:
        """Yield the writing of each file made from a result, those that grow with the fill last."""
        model = result.graph, result.vertex_order
        yield from self.order_steps(reading, result.vertex_order)
        if self.map_out is not None:
            by_midpoints = result.graph.vertices_of(result.midpoint_order)
            yield partial(graphs.write_order, result.graph, by_midpoints, self.map_out)
        if self.intervals_out is not None:
            yield partial(_write_intervals, result, self.intervals_out)
        if self.plot is not None:
            from intervalize.plot._file import save_summary

            yield partial(save_summary, self.plot, result)
        if self.fill_out is not None:
            yield partial(graphs.write_fill, *model, self.fill_out, source_format=reading.format)
        if self.graph_out is not None:
            yield partial(graphs.write_completed, *model, self.graph_out)


def write_spans(graph: Graph, spans: Sequence[tuple[int, int]], path: str) -> None:
    """Write the intervals that are given for each vertex number."""
    starts, ends = np.array(spans, dtype=np.int64).reshape(-1, 2).T
    graphs.write_given_intervals(graph, starts, ends, path)


def _write_intervals(result: Result, path: str) -> None:
    if result.canonical_model is None:
        graphs.write_intervals(result.graph, result.vertex_order, path)
    else:
        write_spans(result.graph, result.canonical_model, path)
