"""Widgets that any kind of design can use."""
