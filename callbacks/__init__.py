"""Wiring: read the scenario, call geowv, return."""
