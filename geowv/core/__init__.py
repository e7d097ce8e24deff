"""The mathematics of the paper's queue, as pure functions over NumPy arrays.

Most functions take many models at once, so that a sweep of a parameter is one call.

Start at `paper.py`. It has the paper's results as the paper writes them, and says where the form
that we use is. Sections, equations, lemmas and theorems are those of Yang, Hou, Wu and Liu,
arXiv:1404.6758, version 1. "Ours" marks what is not in that paper, and docs/model.md derives it.

These words and letters recur:

- The *phase* j is 0 while the server is on a working vacation, and 1 while it is busy.
- A *level* of information says what an arrival sees before joining or balking.
- A *strategy* has one or two *parts*: one number for both phases, or a number for each phase.
- A *sojourn*, or *wait*, is a customer's whole time inside, including the service.
- *Patience* is the longest mean sojourn that a customer accepts: R/C, if there is no toll.
- In a formula, `m` is the model or the models. As in the paper, x̄ means 1 − x.
"""
