"""Several outputs are all tried, whatever becomes of each."""

from unittest.mock import Mock

import pytest

from intervalize.errors import InputError
from intervalize.formats.writers.steps import attempt_all


@pytest.mark.parametrize("fault", [MemoryError, ValueError])
def test_an_unforeseen_failure_costs_no_step_and_is_not_hidden_by_another(fault):
    last = Mock()
    with pytest.raises(fault):
        attempt_all([Mock(side_effect=InputError("no space left")), Mock(side_effect=fault), last])
    last.assert_called_once_with()
