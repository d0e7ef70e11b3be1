"""The engineer's own section table, in the window."""
