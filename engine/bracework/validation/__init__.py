"""Published values, each with the means of computing ours."""
