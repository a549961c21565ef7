"""`intervalize seriate`."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import partial

from intervalize.cli.outputs import Outputs
from intervalize.cli.summary import seriation_facts
from intervalize.cli.terminal import Status, say_facts, warn
from intervalize.errors import InputError
from intervalize.formats.contents import Matrix
from intervalize.formats.display import counted
from intervalize.formats.options import ReadOptions
from intervalize.formats.reading import read_table
from intervalize.formats.source import name_of
from intervalize.formats.stored.result_file import FORMAT_VERSION
from intervalize.formats.writers import matrices
from intervalize.formats.writers.atomic import write_text
from intervalize.formats.writers.steps import Step, attempt_all
from intervalize.seriation.ordering import Seriation, seriate_matrix


def seriate_file(file: str, options: ReadOptions, outputs: Outputs, *, as_json: bool) -> Status:
    outputs.check(file, as_json=as_json)
    table_out, plot = outputs.table_out, outputs.plot
    table, notes, doubts = read_table(file, options)
    for doubt in doubts:
        warn(doubt)
    if options.incidence == "columns":
        table, notes = _transposed(table), (*notes, "columns taken as rows")
    try:
        found = seriate_matrix(table)
    except InputError as error:
        raise InputError(f"{name_of(file)}: {error}") from None
    steps: list[Step] = []
    if as_json:
        steps.append(partial(write_text, "-", _json_line(found)))
    else:
        stream = outputs.summary_stream
        facts = seriation_facts(found, written=table_out)
        steps.append(partial(say_facts, _describe(file, table, notes), facts, stream))
    if table_out is not None:
        steps.append(partial(matrices.write_table, found.table, table_out))
    if plot is not None:
        from intervalize.plot._file import save_table

        steps.append(partial(save_table, plot, found))
    attempt_all(steps)
    return Status.DONE


def _transposed(table: Matrix) -> Matrix:
    return Matrix(table.column_labels, table.row_labels, table.columns, table.rows, table.values)


def _describe(file: str, table: Matrix, notes: Sequence[str]) -> str:
    sizes = f"{counted(table.shape[0], 'row')}, {counted(table.shape[1], 'column')}"
    return f"{name_of(file)}: {sizes}" + (f" ({'; '.join(notes)})" if notes else "")


def _json_line(found: Seriation) -> str:
    fields = {name: getattr(found, name) for name in ("criterion", "gaps", "rows", "columns")}
    return json.dumps({"format_version": FORMAT_VERSION, **fields}) + "\n"
