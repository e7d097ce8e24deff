"""Queues past the paper: a single vacation, and other shapes of service and of arrivals. docs/model.md has the rules.

Read in this order: `shapes` and `variant` say what the queue is, and `blocks` turns the slot rules into matrices.
`gth`, `level_reduction` and `logarithmic_reduction` are textbook solvers, and `sojourns` gives a customer's stay.
`chain` puts them together for one strategy, and `game` says which strategies there are. `equilibria` and `optimum`
search over those, and `solution` checks a caller's arguments.
"""
