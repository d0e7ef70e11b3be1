"""The manual's examples run, and it names every key."""

import re
from pathlib import Path

import pytest

import bracework
from bracework.beam.design import BeamDesign
from bracework.beam.parts import BeamBrace, Brace, EqualBraces, LineLoadEntry, PointLoadEntry, Stiffener
from bracework.column.design import ColumnDesign
from bracework.kinds import KINDS
from bracework.sizing.member import BraceMember
from bracework.story.design import StoryDesign
from bracework.story.parts import Bay, Girder, GivenBracing, StoryColumn, Sway

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [code for page in PAGES for code in re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)]


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: "example")
def test_python_examples_hold(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "assert" in code
    exec(code, {})


@pytest.mark.parametrize("text", blocks("toml"), ids=lambda text: "example")
def test_project_examples_pass(text, tmp_path):
    (path := tmp_path / "job.toml").write_text(text if "format" in text else f"format = 1\n{text}", "utf-8")
    assert {bracework.check(each).status for each in bracework.load(path).designs} == {"pass"}


def test_every_key_is_in_the_manual():
    named = set(re.findall(r"`([\w.*]+)`", " ".join(page.read_text("utf-8") for page in PAGES)))
    models = (ColumnDesign, BraceMember, StoryDesign, StoryColumn, Sway, Girder, Bay, GivenBracing)
    models += (BeamDesign, BeamBrace, Brace, EqualBraces, PointLoadEntry, LineLoadEntry, Stiffener)
    keys = {field.alias or name for model in models for name, field in model.model_fields.items()}
    # A key that ends in _* stands for its X, Y and torsion forms.
    named |= {name.replace("*", part) for name in named for part in ("x", "y", "torsion")}
    assert keys.union(*(kind.outputs for kind in KINDS.values())) - named == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
