"""The panel of a story."""
