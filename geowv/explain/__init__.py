"""Every sentence and shown number that follows the data, as plain text and TeX.

A sentence stands beside the condition under which it is true, and tests/explain/test_sentences.py checks both.
"""
