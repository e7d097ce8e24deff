"""The public calls that serve both the paper's queue and its variants."""
