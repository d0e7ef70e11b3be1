"""`bracework self-test`, and its record."""
