"""The printed calculation."""
