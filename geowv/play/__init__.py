"""The games: their rules, their rooms and their words."""
