"""Flags, YAML and orbits CSV, validated into an immutable Scenario."""
