"""Computes the distribution of a joiner's sojourn under the thresholds (n0, n1), for one model.

We evaluate the sojourn's generating function on the unit circle, and invert it by FFT. Stepping
through time would instead cost slots × states.
"""

from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from geowv.core.levels import threshold_chain
from geowv.core.model import Array, Models, Strategy
from geowv.core.numerics import TAIL, check_length, sums_from

_NEGLIGIBLE_SHARE = TAIL * 1e-4  # of the joiners
_NEGLIGIBLE_AMPLITUDE = 1e-18  # of a frequency in the generating function
_PLACES_BETWEEN_TRIMS = 16


class _Joiners(NamedTuple):
    """The share of all joiners who join in each phase and take each place. Index 0 is place 1."""

    on_vacation: Array
    when_busy: Array


def _by_place(joins: Array, service: float) -> Array:
    """Sorts joiners by their place in line a slot later, given them by the queue that they find.

    Place 1 is in service. Whoever finds n customers takes place n + 1, or place n if a service ends
    in that slot, which has the chance `service`.
    """
    moved_up = joins * service
    moved_up[0] = 0  # no service ends in an empty system
    places: Array = joins - moved_up + np.append(moved_up[1:], 0)
    return places


def _joiners(m: Models, strategy: Strategy) -> _Joiners:
    """Finds where joiners start, from the stationary distribution."""
    n0, n1 = strategy
    n, vacation, busy = threshold_chain.stationary(m, n0, n1)
    on_vacation = _by_place((vacation * (n <= n0))[:, 0], m.mu_v.item())
    when_busy = _by_place((busy * (n <= n1))[:, 0], m.mu_b.item())
    total = on_vacation.sum() + when_busy.sum()
    return _Joiners(on_vacation / total, when_busy / total)


def _slots_to_serve(places: Array, service: float) -> float:
    """Bounds the slots in which all but a negligible share are served, at one service chance.

    Each geometric service is at most one slot longer than an exponential one, and a sum of
    exponential times has a gamma distribution.
    """
    ahead = np.flatnonzero(places > _NEGLIGIBLE_SHARE)
    quantiles = scipy.special.gammainccinv(np.maximum(ahead, 1), _NEGLIGIBLE_SHARE / places[ahead])
    exponential_rate = -np.log1p(-service)
    return float(np.max(quantiles / exponential_rate + ahead + 1, initial=1))


def _longest_sojourn(m: Models, joiners: _Joiners) -> float:
    """Bounds the slots within which all but a negligible share of the joiners have left."""
    mu_b = m.mu_b.item()
    mu_v = m.mu_v.item()
    joined_when_busy = _slots_to_serve(joiners.when_busy, mu_b)

    # For those who join on vacation we have two bounds. One serves them at the slower rate
    # throughout. The other serves nobody until the vacation has ended.
    at_the_slower_rate = _slots_to_serve(joiners.on_vacation, min(mu_b, mu_v))
    longest_vacation = np.log(_NEGLIGIBLE_SHARE) / np.log1p(-m.theta.item())
    after_the_vacation: float = longest_vacation + _slots_to_serve(joiners.on_vacation, mu_b)
    return max(joined_when_busy, min(at_the_slower_rate, after_the_vacation))


def _generating_function(m: Models, joiners: _Joiners, size: int) -> NDArray[np.complex128]:
    """Evaluates the sojourn's generating function at the z that a real FFT of this size needs.

    Each place in line multiplies the function by one service, which is μb·z/(1 − μ̄b·z) when busy,
    and θ̄μν·z/(1 − θ̄μ̄ν·z) on vacation. Or the vacation ends before that service does, which is
    θ/(1 − θ̄μ̄ν·z). These are the sums in the generating functions of section 3.
    """
    mu_b = m.mu_b.item()
    mu_v = m.mu_v.item()
    theta = m.theta.item()
    # Written in z − 1, the three factors keep their digits near z = 1.
    z_less_1 = np.expm1(-2j * np.pi * np.arange(size // 2 + 1) / size)
    busy_service = mu_b * (1 + z_less_1) / (mu_b - (1 - mu_b) * z_less_1)
    denominator = theta + (1 - theta) * (mu_v - (1 - mu_v) * z_less_1)
    vacation_service = (1 - theta) * mu_v * (1 + z_less_1) / denominator
    vacation_ends = theta / denominator

    total: NDArray[np.complex128] = np.zeros_like(z_less_1)
    # The generating functions of the time to leave from the present place, in each phase.
    from_busy = np.ones_like(z_less_1)
    from_vacation = np.ones_like(z_less_1)
    this_far_back = sums_from(joiners.on_vacation + joiners.when_busy)
    for place in range(np.count_nonzero(this_far_back > _NEGLIGIBLE_SHARE)):
        live = len(from_busy)  # the frequencies that have not died out
        from_busy = from_busy * busy_service[:live]
        from_vacation = from_vacation * vacation_service[:live] + from_busy * vacation_ends[:live]
        total[:live] += (
            joiners.on_vacation[place] * from_vacation + joiners.when_busy[place] * from_busy
        )
        # High frequencies die out. Dropping them saves minutes in a queue of thousands.
        if (place + 1) % _PLACES_BETWEEN_TRIMS == 0:
            amplitudes = np.abs(from_busy) + np.abs(from_vacation)
            last_live = np.flatnonzero(amplitudes > _NEGLIGIBLE_AMPLITUDE)[-1]
            from_busy = from_busy[: last_live + 1]
            from_vacation = from_vacation[: last_live + 1]
    return total


def sojourn(m: Models, strategy: Strategy, limit: int) -> Array:
    """Computes the chances [k] of staying k slots. Raises ValueError far past `limit` entries."""
    joiners = _joiners(m, strategy)
    slots = _longest_sojourn(m, joiners)
    check_length(slots / 2, limit)  # the bound is generous, and the caller checks the true length
    size = scipy.fft.next_fast_len(int(slots) + 2, real=True)
    chances: Array = scipy.fft.irfft(_generating_function(m, joiners, size), size)
    chances[0] = 0  # nobody stays 0 slots, whatever rounding says
    return chances
