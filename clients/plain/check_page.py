"""Fail unless docs/plain-grpc.md shows the scripts of this folder as they are."""

import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
PAGE = HERE.parents[1] / "docs" / "plain-grpc.md"


def main() -> None:
    """Look for the text of each script on the page."""
    for name in ("stubs.sh", "stubs.py", "reflection.sh"):
        if (HERE / name).read_text() not in PAGE.read_text():
            sys.exit(f"{PAGE} does not show the present {name}")


if __name__ == "__main__":
    main()
