"""Plots of a calculation's figures."""
