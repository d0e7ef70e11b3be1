"""The frozen program. A study's worker processes start it too."""

import multiprocessing
import signal
import sys

if __name__ == "__main__":
    if "--multiprocessing-fork" in sys.argv:
        # Ctrl+C reaches every process in the terminal, and the one that started the workers stops them.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    multiprocessing.freeze_support()
    from bracework_gui.cli import main

    sys.exit(main())
