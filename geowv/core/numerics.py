"""Numerical tools that treat a whole sweep at once. The last axis runs over the models."""

import numpy as np
import scipy

from geowv.core.model import Array

TIE = 1e-12  # relative differences below this are rounding
TAIL = 1e-12  # probability that a distribution may leave out


def surplus(worth: Array, cost: Array) -> Array:
    """`worth − cost`, and exactly 0 where only rounding tells them apart."""
    difference = worth - cost
    return np.where(abs(difference) <= TIE * abs(worth), 0.0, difference)


def positive_root(a: Array, b: Array, c: Array) -> Array:
    """The root x ≥ 0 of a·x² + b·x = c, for a > 0 and c ≥ 0, without cancellation.

    With h = (√(b² + 4ac) + |b|)/2, it is c/h if b > 0 and else h/a.
    """
    half_sum = (np.sqrt(b * b + 4 * a * c) + abs(b)) / 2
    return np.where(b > 0, c / half_sum, half_sum / a)


def geometric_convolution(log_a: Array, log_b: Array, k: Array) -> Array:
    """Σ aⁱ·b^(k−i) over i = 0…k, also when a is close or equal to b. Theorem 4.1 has this sum.

    Our form is Mᵏ·(1 − tᵏ⁺¹)/(1 − t), where M is the larger of the two and t ≤ 1 their ratio.
    """
    log_ratio = np.minimum(-np.abs(log_a - log_b), -1e-200)
    total: Array = (
        np.exp(k * np.maximum(log_a, log_b)) * np.expm1((k + 1) * log_ratio) / np.expm1(log_ratio)
    )
    return total


def sums_from(values: Array) -> Array:
    """Row n holds the sum of rows n, n + 1, … of `values`."""
    return values[::-1].cumsum(axis=0)[::-1]


def running_sums(ratio: Array, terms: Array) -> Array:
    """x[n] = ratio·x[n − 1] + terms[n], from x[0] = terms[0]."""
    if ratio.size == 1:  # a triangular system, with 1 on its diagonal and −ratio below
        bands = np.full((2, len(terms)), -ratio.item())
        solved: Array = scipy.linalg.lapack.dtbtrs(
            bands, terms.reshape(len(terms), -1), uplo="L", diag="U"
        )[0]
        return solved.reshape(terms.shape)
    sums = np.array(terms)  # SciPy has no call for a ratio that differs from column to column
    for n in range(1, len(sums)):
        sums[n] += ratio * sums[n - 1]
    return sums


def check_length(entries: float, limit: int) -> None:
    if entries > limit:
        size = f"about {entries:,.0f} entries, over the limit of {limit:,}"
        raise ValueError(f"the distribution's tail is too long: {size}")
