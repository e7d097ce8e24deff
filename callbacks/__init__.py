"""The Dash callbacks and Flask routes. They read the scenario, call geowv, and return."""
