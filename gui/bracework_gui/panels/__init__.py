"""Each kind of design's panel. A new one is a package and a line in PANELS."""

from bracework_gui.panels.beam.panel import BEAM
from bracework_gui.panels.column.panel import MULTI_BRACE, SINGLE_BRACE
from bracework_gui.panels.story.panel import STORY

PANELS = {"column": SINGLE_BRACE, "multi-brace": MULTI_BRACE, "story": STORY, "beam": BEAM}
