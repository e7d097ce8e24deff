"""The mathematics. Pure functions over NumPy arrays, so that a sweep is one call.

`paper.py` has the paper's results as it writes them, and leads from each to the form that is in use.
Sections, equations, lemmas and theorems are those of Yang, Hou, Wu and Liu, arXiv:1404.6758, version 1.
"Ours" marks what is not in that paper, and docs/model.md derives it. As there, x̄ means 1 − x.
"""
