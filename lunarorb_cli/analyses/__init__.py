"""One module a command, each with its `COMMAND` and `analyse(scenario, source)`."""
