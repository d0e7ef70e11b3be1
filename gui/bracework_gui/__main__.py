"""`python -m bracework_gui` is the `bracework` command."""

import sys

from bracework_gui.cli import main

if __name__ == "__main__":
    sys.exit(main())
