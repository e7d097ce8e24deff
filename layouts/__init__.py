"""Components and their ids."""
