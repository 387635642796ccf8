"""One module a command, each with `analyse(scenario) -> Table`, and the parts they share."""
