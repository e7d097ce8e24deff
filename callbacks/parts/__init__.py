"""The callbacks and helpers that several pages share."""
