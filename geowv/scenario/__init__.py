"""The scenario, which is all that a visitor has set, and how it is read from text.

`parameters.py` declares the numbers, `reading.py` parses one typed value, `state.py` has the
`Scenario` and applies edits to it, and `link.py` reads a whole scenario from a query string.
"""
