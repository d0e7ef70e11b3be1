"""Studies: one design worked many times, as one or two of its inputs vary."""
