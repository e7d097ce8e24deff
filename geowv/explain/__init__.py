"""Every sentence and shown number that follows the data, as plain text and TeX.

A sentence stands beside the condition under which it is true. tests/explain/test_sentences.py
checks both, and fails for a sentence that has no check.

Throughout, *selfish* customers are those of the equilibrium, and the *planner* chooses the optimum.
A *phase* is the server's state: 0 on vacation, and 1 when busy.
"""
