"""Writing several outputs, of which any may fail."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from intervalize.errors import InputError

Step = Callable[[], object]


def attempt_all(steps: Iterable[Step]) -> None:
    """Take every step, so that the failure of one, of whatever kind, costs no other."""
    failures: list[Exception] = []
    for step in steps:
        try:
            step()
        except Exception as error:
            failures.append(error)
    if unforeseen := [error for error in failures if not isinstance(error, InputError | OSError)]:
        raise unforeseen[0]
    if reported := [str(error) for error in failures if not isinstance(error, BrokenPipeError)]:
        raise InputError("; ".join(reported))
    if failures:
        raise failures[0]
