"""The subcommands. Each has HELP, `add_arguments` and `run`, and imports the engine only when it runs."""
