"""Data that ships with Bracework: section tables, examples, the report template and icons."""

from pathlib import Path

ROOT = Path(__file__).parent
