"""The panel of a prismatic or web-tapered beam."""
