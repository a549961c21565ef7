"""The JSON result. Every later release must open a file of version 1, so fields are only added."""

from __future__ import annotations

import hashlib
import json
import math
import re
import sys
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, get_args, get_type_hints

import numpy as np

from intervalize.bound import Piece
from intervalize.errors import InputError
from intervalize.formats.options import FilePath
from intervalize.formats.writers.atomic import write_text
from intervalize.graph import Graph, Vertices, as_vertices
from intervalize.result import Result

FORMAT_VERSION = 1

_NOT_BLANK = re.compile(r"\S")
_KINDS = get_args(get_type_hints(Piece)["kind"])
_REQUIRED = {
    "vertices": int,
    "edges": int,
    "status": str,
    "fill": int,
    "lower_bound": int,
    "profile": int,
    "order": list,
}
_OPTIONAL = {
    "graph": int,
    "k": int,
    "answer": str,
    "finished": bool,
    "settings": dict,
    "fingerprint": str,
    "bound_source": str,
    "bound_beyond_obstructions": int,
    "obstructions": list,
}
_OBSTRUCTION = {"kind": str, "fill": int, "vertices": list}
_NOUNS = {
    int: "a whole number",
    str: "text",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def fingerprint(graph: Graph) -> str:
    """Hash the labels and the edges, whatever format and sequence the file gave them in."""
    ranking, sorted_labels = _by_label(graph.labels)
    ranked = graph if (np.diff(ranking) == 1).all() else graph.subgraph(ranking)
    digest = hashlib.sha256(sorted_labels)
    digest.update(ranked.indptr.astype("<i8", copy=False).data)
    digest.update(ranked.indices.astype("<i4", copy=False).data)
    return f"sha256:{digest.hexdigest()}"


def label_ranking(graph: Graph) -> Vertices:
    """Return the vertices in the order of their labels."""
    return _by_label(graph.labels)[0]


def _by_label(labels: Sequence[Hashable]) -> tuple[Vertices, bytes]:
    """Return the vertices sorted by label, and the sorted labels as bytes."""
    if set(map(type, labels)) == {int}:
        with suppress(OverflowError):
            numbers = np.fromiter(labels, dtype="<i8")
            return as_vertices(numbers.argsort()), np.sort(numbers).tobytes()
    names = list(map(str, labels))
    ranking = sorted(range(len(names)), key=names.__getitem__)
    return as_vertices(ranking), json.dumps([names[v] for v in ranking]).encode()


class RunSettings(Protocol):
    """What a result records of the solver's settings."""

    @property
    def k(self) -> int | None: ...
    @property
    def method(self) -> str: ...
    @property
    def seconds(self) -> float: ...
    @property
    def work(self) -> float | None: ...
    @property
    def seed(self) -> int: ...


@dataclass(frozen=True)
class ResultWriter:
    """Writes the results of one run. `number` is the graph's place in a file of several, from 1."""

    graph: Graph
    fingerprint: str
    settings: RunSettings
    number: int | None = None

    @property
    def recorded_settings(self) -> dict[str, Any]:
        seconds = self.settings.seconds
        return {
            "method": self.settings.method,
            "time_limit": seconds if math.isfinite(seconds) else None,
            "work": self.settings.work,
            "seed": self.settings.seed,
        }

    def document(self, result: Result, *, finished: bool) -> dict[str, Any]:
        """Return the fields, with the long lists last."""
        claims = claims_of(result)
        lists = {name: claims.pop(name) for name in ("obstructions", "order")}
        return {
            "format_version": FORMAT_VERSION,
            **({} if self.number is None else {"graph": self.number}),
            **claims,
            "seconds": round(result.seconds, 4),
            "finished": finished,
            "settings": self.recorded_settings,
            "engines": [
                record._replace(seconds=round(record.seconds, 4))._asdict()
                for record in result.engines
            ],
            "statistics": dict(result.statistics),
            "fingerprint": self.fingerprint,
            **lists,
        }

    def save(self, path: FilePath, result: Result, *, finished: bool = False) -> None:
        """Write the result as one line of JSON."""
        document = self.document(result, finished=finished)
        write_text(path, json.dumps(document, default=int) + "\n")  # counts may be NumPy's


def claims_of(result: Result) -> dict[str, Any]:
    """Return the fields that can be rechecked."""
    graph, bound = result.graph, result.bound
    obstructions = [
        {"kind": piece.kind, "fill": piece.fill, "vertices": graph.labels_of(piece.vertices)}
        for piece in bound.pieces
    ]
    return {
        "vertices": graph.n,
        "edges": graph.m,
        **({} if result.k is None else {"k": result.k, "answer": result.answer}),
        "status": result.status,
        "fill": result.fill,
        "lower_bound": result.lower_bound,
        "profile": result.profile,
        "bandwidth": result.bandwidth,
        "max_front": result.max_front,
        "bound_source": bound.source,
        "bound_beyond_obstructions": bound.value - bound.evidenced,
        "obstructions": obstructions,
        "order": graph.labels_of(result.vertex_order),
    }


def load_result(path: FilePath) -> dict[str, Any]:
    """Read a result and check its form. Whether it is true is for `recheck_result` to say."""
    first, *others = load_results(path)
    if others:
        raise InputError(f"{path} holds {1 + len(others):,} results, and one is needed")
    return first


def load_results(path: FilePath) -> list[dict[str, Any]]:
    """Read one result or more, as printed for a file of several graphs."""
    documents = _parse(path)
    if len(documents) == 1:
        return [_checked(documents[0], str(path))]
    return [_checked(each, f"{path}, result {i}") for i, each in enumerate(documents, start=1)]


def _checked(document: Any, path: str) -> dict[str, Any]:
    if not isinstance(document, dict) or "format_version" not in document:
        raise InputError(f"{path} is not a result: it has no format_version")
    version = document["format_version"]
    if version != FORMAT_VERSION:
        raise InputError(
            f"{path} has format_version {version!r:.20}, and this release reads {FORMAT_VERSION}"
        )
    given = {name: kind for name, kind in _OPTIONAL.items() if document.get(name) is not None}
    _check_fields(document, _REQUIRED | given, path)
    if type(document.get("seconds", 0)) not in (int, float):
        raise InputError(f"{path}: seconds must be a number")
    for number, obstruction in enumerate(document.get("obstructions") or (), start=1):
        place = f"{path}, obstruction {number}"
        _check_fields(obstruction, _OBSTRUCTION, place)
        if obstruction["kind"] not in _KINDS:
            raise InputError(f"{place}: kind must be one of {', '.join(_KINDS)}")
    return document


def _parse(path: FilePath) -> list[Any]:
    try:
        raw = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        text = raw.decode(json.detect_encoding(raw), "surrogatepass")
        decoder, end = json.JSONDecoder(), 0
        documents: list[Any] = []
        while (start := _NOT_BLANK.search(text, end)) or not documents:
            document, end = decoder.raw_decode(text, start.start() if start else end)
            documents.append(document)
        return documents
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{path}, {place}: not a JSON result ({error.msg})") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} is not a JSON result") from None


def _check_fields(found: Any, kinds: dict[str, type], place: str) -> None:
    for name, kind in kinds.items():
        if not isinstance(found, dict) or name not in found:
            raise InputError(f"{place}: {name} is missing")
        if type(found[name]) is not kind:
            raise InputError(f"{place}: {name} must be {_NOUNS[kind]}, not {found[name]!r:.40}")
