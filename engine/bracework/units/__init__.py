"""Quantities: what they measure, how they are read, and how they are shown. Values are in N, m, Pa, rad and kg."""
