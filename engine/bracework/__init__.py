"""Design of stability bracing. The names here are the public API; everything else may change."""

from bracework.calculation import Calculation
from bracework.errors import InputError
from bracework.kinds import check, make_design
from bracework.opening import load
from bracework.project import Project
from bracework.studies.runner import study
from bracework.studies.study import Study
from bracework.version import __version__

__all__ = ["Calculation", "InputError", "Project", "Study", "__version__", "check", "load", "make_design", "study"]
