"""The result and the certificate of one run: taking them up again, and saving them as it goes."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from time import perf_counter
from typing import Any

from intervalize.bound import Bound
from intervalize.checker.limits import CHECK_GIGABYTES
from intervalize.formats.options import FilePath
from intervalize.formats.stored.certificate_file import CertificateWriter
from intervalize.formats.stored.recheck import Verdict, check_limits, recheck_result
from intervalize.formats.stored.result_file import ResultWriter
from intervalize.formats.writers.atomic import is_replaceable
from intervalize.formats.writers.steps import Step
from intervalize.graph import Vertices
from intervalize.result import Result

# Stored obstructions get this share of the time limit, or the least seconds if that is more.
_SHARE_OF_LIMIT = 0.5
_LEAST_SECONDS = 1.0
# A resumed run has no flag for the checker's memory, so the limit grows with the graph.
_GIGABYTES_PER_ENTRY = 1e-6


@dataclass(frozen=True)
class Start:
    """The time limit of a search, what it starts from, and the `seconds` spent on checking that."""

    time_limit: float
    order: Vertices | None = None
    bound: Bound | None = None
    seconds: float = 0.0

    def counted_in(self, result: Result) -> Result:
        return replace(result, seconds=result.seconds + self.seconds)


class RunFiles:
    """Either path may be None. `replaceable` says whether checkpoints can be written."""

    def __init__(
        self, writer: ResultWriter, result: FilePath | None, certificate: FilePath | None = None
    ) -> None:
        self.writer = writer
        self.replaceable = result is not None and is_replaceable(result)
        self._result = result
        self._proofs = self._lasting = None
        if certificate is not None:
            self._proofs = CertificateWriter(certificate, writer.graph, writer.fingerprint)
            self._lasting = certificate if is_replaceable(certificate) else None

    def resume(
        self, stored: dict[str, Any], progress: Callable[[int, int], object]
    ) -> tuple[Verdict, Start]:
        """Recheck a stored result within the run's time limit.

        If the certificate exists, it is checked in full and on top of that limit: the run is about
        to replace it, and would lose whatever was not confirmed.
        """
        writer, began, limit = self.writer, perf_counter(), self.writer.settings.seconds
        certificate = self._lasting if os.path.isfile(self._lasting or "") else None  # noqa: PTH113
        allowed = math.inf if certificate else max(_LEAST_SECONDS, _SHARE_OF_LIMIT * limit)
        graph = writer.graph
        limits = check_limits(allowed, CHECK_GIGABYTES + _GIGABYTES_PER_ENTRY * (graph.n + graph.m))
        verdict = recheck_result(graph, writer.fingerprint, stored, certificate, limits, progress)
        seconds = perf_counter() - began
        left = limit if certificate else max(0.0, limit - seconds)
        return verdict, Start(left, verdict.order, verdict.bound, seconds)

    def checkpoint(self, result: Result) -> None:
        """The certificate goes first, so that it always covers the stored result."""
        if self._lasting is not None:
            self.save_certificate(result.bound)
        if self._result is not None:
            self.writer.save(self._result, result)

    def last_steps(self, result: Result, *, finished: bool) -> Iterator[Step]:
        """Yield the writing of both files as the run ends, in the order of a checkpoint."""
        yield partial(self.save_certificate, result.bound)
        if self._result is not None:
            yield partial(self.writer.save, self._result, result, finished=finished)

    def save_certificate(self, bound: Bound) -> None:
        if self._proofs is not None:
            self._proofs.save(bound)
