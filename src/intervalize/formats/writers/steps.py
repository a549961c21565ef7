"""Writing several outputs, of which any may fail."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from intervalize.errors import InputError

Step = Callable[[], object]


def attempt_all(steps: Iterable[Step]) -> None:
    """Take every step, so that a full disk, a closed pipe or lack of memory costs no other one."""
    failures: list[Exception] = []
    for step in steps:
        try:
            step()
        except (InputError, OSError, MemoryError) as error:
            failures.append(error)
    wordless = BrokenPipeError, MemoryError
    if reported := [str(error) for error in failures if not isinstance(error, wordless)]:
        raise InputError("; ".join(reported))
    if failures:
        raise failures[0]
