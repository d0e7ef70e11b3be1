"""The peak memory of a 2,000-point study, summed over the command and its workers. It needs psutil."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from common import show

from bracework_resources import ROOT

with tempfile.TemporaryDirectory() as folder:
    command = [sys.executable, "-m", "bracework_gui", "study", ROOT / "examples" / "1-column.toml", "--workers", "2"]
    command += ["--vary", "braces[1].at=0.1L:0.9L:50", "--vary", "load=200 kip:700 kip:40"]
    start, peak = time.perf_counter(), 0
    study = psutil.Popen([*command, "-o", Path(folder, "study.xlsx")], stdout=subprocess.DEVNULL)
    while study.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (study, *study.children(recursive=True))))
        time.sleep(0.05)
    assert study.returncode == 0
print(f"2,000 whole designs, each sized and verified, take {time.perf_counter() - start:.1f} s on two cores")
show("Peak memory", peak / 1e6, most=500, unit="MB")
