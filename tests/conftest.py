import os
import random

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test sees the preferences or the unsaved work of another, or of the machine's user."""
    monkeypatch.setenv("BRACEWORK_HOME", str(folder := tmp_path_factory.mktemp("home")))
    return folder


@pytest.fixture
def draw(request):
    """Random numbers that are the same on every run of a test."""
    return random.Random(request.node.name)
