"""Input forms, built from a list of fields."""
