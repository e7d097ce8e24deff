"""The games and the lectures with a class: their rules, their rooms and their texts."""
