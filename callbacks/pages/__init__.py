"""One module for each page: read the scenario, call geowv, and return."""
