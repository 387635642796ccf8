"""Reading the files that people give: scenarios, batches and orbits."""
