"""A pytest plugin that lists the release's tests which expect a result that was wrong.

Each of them must fail, so an entry cannot outlive its reason. Any other failure is a break.
"""

import pytest

#: For each test, as pytest names it, what the release got wrong.
CORRECTED: dict[str, str] = {}


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        if reason := CORRECTED.get(item.nodeid):
            item.add_marker(pytest.mark.xfail(reason=reason, strict=True))
