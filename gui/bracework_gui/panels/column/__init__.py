"""The panels of a column with one brace, and with many."""
