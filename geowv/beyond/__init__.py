"""Solves queues beyond the paper: a single vacation, and other shapes of service and arrivals.

These have no closed forms, so they are solved as a general Markov chain. docs/model.md has their
rules, and `geowv.core` defines the words that both packages use. Read in this order:

1. `shapes` and `variant` say what the queue is, and `blocks` turns its slot rules into matrices.
2. `gth`, `level_reduction` and `logarithmic_reduction` are textbook solvers for such matrices.
   `sojourns` computes how long a customer stays.
3. `chain` puts those together for one strategy, and `game` says which strategies there are.
4. `gains` says what joining is worth. From that, `scan` and `best_responses` propose equilibria,
   and `equilibria` checks them. `optimum` searches for the highest welfare.
5. `solution` checks a caller's arguments, and collects the results.
"""
