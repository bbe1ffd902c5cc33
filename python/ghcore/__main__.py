"""`python -m ghcore`, the same program as `ghcore`."""

import sys

from ._cli import main

if __name__ == "__main__":
    sys.exit(main())
