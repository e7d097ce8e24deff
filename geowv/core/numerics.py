"""Numerical tools that treat a whole sweep at once. The last axis runs over the models."""

import numpy as np
import scipy

from geowv.core.model import Array

TIE = 1e-12  # a relative difference below this is taken to be rounding
TAIL = 1e-12  # the probability that a distribution may leave out at its far end


def surplus(worth: Array, cost: Array) -> Array:
    """Computes `worth − cost`, which is made exactly 0 where only rounding tells the two apart."""
    difference = worth - cost
    return np.where(abs(difference) <= TIE * abs(worth), 0.0, difference)


def positive_root(a: Array, b: Array, c: Array) -> Array:
    """Solves a·x² + b·x = c for its root x ≥ 0, where a > 0 and c ≥ 0.

    With h = (√(b² + 4ac) + |b|)/2, the root is c/h if b > 0, and else h/a. Neither form cancels.
    """
    h = (np.sqrt(b * b + 4 * a * c) + abs(b)) / 2
    return np.where(b > 0, c / h, h / a)


def geometric_convolution(log_a: Array, log_b: Array, k: Array) -> Array:
    """Sums aⁱ·b^(k−i) over i = 0…k, as Theorem 4.1 needs, from the logarithms of a and b.

    Our form is Mᵏ·(1 − tᵏ⁺¹)/(1 − t), where M is the larger of a and b, and t ≤ 1 is their ratio.
    It stays accurate when a is close or equal to b.
    """
    log_larger = np.maximum(log_a, log_b)
    log_t = np.minimum(-np.abs(log_a - log_b), -1e-200)  # never 0, which would give 0/0
    total: Array = np.exp(k * log_larger) * np.expm1((k + 1) * log_t) / np.expm1(log_t)
    return total


def sums_from(values: Array) -> Array:
    """Sums each tail: row n of the result is the sum of rows n, n + 1, … of `values`."""
    return values[::-1].cumsum(axis=0)[::-1]


def running_sums(ratio: Array, terms: Array) -> Array:
    """Solves the recurrence x[n] = ratio·x[n − 1] + terms[n], from x[0] = terms[0]."""
    if ratio.size == 1:
        # This is a triangular system with 1 on its diagonal and −ratio below. `diag="U"` tells
        # LAPACK that the diagonal is 1, whatever the first band holds.
        bands = np.full((2, len(terms)), -ratio.item())
        columns = terms.reshape(len(terms), -1)
        solved: Array = scipy.linalg.lapack.dtbtrs(bands, columns, uplo="L", diag="U")[0]
        return solved.reshape(terms.shape)

    # SciPy has no call for a ratio that differs from column to column.
    sums = np.array(terms)
    for n in range(1, len(sums)):
        sums[n] += ratio * sums[n - 1]
    return sums


def check_length(entries: float, limit: int) -> None:
    """Refuses a distribution that would have more than `limit` entries."""
    if entries > limit:
        raise ValueError(
            "the distribution's tail is too long: "
            f"about {entries:,.0f} entries, over the limit of {limit:,}"
        )
