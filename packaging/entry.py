"""The frozen program. A study's worker processes start it too."""

import multiprocessing
import sys

if __name__ == "__main__":
    multiprocessing.freeze_support()
    from bracework_gui.cli import main

    sys.exit(main())
