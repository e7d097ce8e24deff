"""Plain routes, delivery and refusals."""
