"""Clauses of the standards, each written against a `Sheet`. Clause numbers are those of AISC 360-22."""
