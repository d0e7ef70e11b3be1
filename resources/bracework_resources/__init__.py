"""Data that ships with Bracework: section tables, examples, the report template and icons."""

from pathlib import Path

ROOT = Path(__file__).parent
# A wheel carries the manual here, and a checkout keeps it in docs/.
MANUAL = ROOT / "manual" if (ROOT / "manual").is_dir() else ROOT.parents[1] / "docs"
