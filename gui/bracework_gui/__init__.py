"""The command line, the window and the report. Nothing here is public API, apart from the commands."""
