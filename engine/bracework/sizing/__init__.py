"""Brace members: what a section gives as a brace, and the search for the lightest one."""
