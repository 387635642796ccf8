"""From a Scenario and its files to force models, each with a grid of orbits."""
