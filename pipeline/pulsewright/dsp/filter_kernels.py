"""These loops overlap-add grains, and run moving averages and time-varying filters."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    M_PI,
    Doubles,
    Doubles2D,
    Index,
    Longs,
    OutDoubles,
    OutDoubles2D,
    cos,
    sin,
    whole,
)

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.base.kernel import kernel, require, within


@kernel
def spread(
    signal: OutDoubles, shapes: Doubles2D, rows: Longs, starts: Longs, gains: Doubles
) -> None:
    """Add `shapes[rows[i]]`, times `gains[i]`, to `signal` from `starts[i]` on."""
    require(len(rows) == len(starts) == len(gains), within(rows, 0, len(shapes)), within(starts))
    with cython.nogil:
        for i in range(len(starts)):
            row, start, gain = rows[i], starts[i], gains[i]
            for n in range(max(0, -start), min(shapes.shape[1], signal.shape[0] - start)):
                signal[start + n] += gain * shapes[row, n]


@kernel
def collect(
    signal: Doubles, sums: OutDoubles2D, rows: Longs, starts: Longs, gains: Doubles
) -> None:
    """Add each piece of `signal` to its row of `sums`. This is the transpose of `spread`."""
    require(len(rows) == len(starts) == len(gains), within(rows, 0, len(sums)), within(starts))
    with cython.nogil:
        for i in range(len(starts)):
            row, start, gain = rows[i], starts[i], gains[i]
            for n in range(max(0, -start), min(sums.shape[1], signal.shape[0] - start)):
                sums[row, n] += gain * signal[start + n]


@kernel
def delays(samples: Doubles, size: Index) -> Spectra:
    """Return the spectrum (delays, bins) of each delay, for transforms of `size` samples."""
    require(within(size, 1))
    parts: Doubles2D = np.empty((len(samples), 2 * (size // 2 + 1)))
    with cython.nogil:
        for row in range(len(samples)):
            radians = -2 * M_PI * samples[row] / size
            cosine, sine, real, imaginary = cos(radians), sin(radians), 1.0, 0.0
            for b in range(min(LANES, size // 2 + 1)):
                parts[row, 2 * b], parts[row, 2 * b + 1] = real, imaginary
                real, imaginary = real * cosine - imaginary * sine, real * sine + imaginary * cosine
            # Each bin comes from the one LANES before, so that none waits for its neighbour.
            for b in range(LANES, size // 2 + 1):
                cosine, sine = parts[row, 2 * (b - LANES)], parts[row, 2 * (b - LANES) + 1]
                parts[row, 2 * b] = real * cosine - imaginary * sine
                parts[row, 2 * b + 1] = real * sine + imaginary * cosine
    return np.asarray(parts).view(np.complex128)


@kernel
def run_section(
    samples: Doubles, weights: Doubles2D, warping: float, hop: float, pade: Doubles
) -> Signal:
    """Run one section of the MLSA filter: R(F), a Padé approximant of order 8.

    Lane k holds F^(k+1) of the feedback signal, and all lanes step together.
    """
    last, taps = weights.shape[0] - 1, weights.shape[1]
    require(last >= 0, len(pade) == 8, hop >= 1)
    output: Doubles = np.empty(len(samples))
    delays: Doubles = np.zeros(8 * (taps + 1))
    feed: Doubles = np.zeros(9)
    powers, before = cython.declare(cython.double[8]), cython.declare(cython.double[8])
    with cython.nogil:
        for n in range(len(samples)):
            left = min(whole(n / hop), last)
            right, share = min(left + 1, last), n / hop - left
            for k in range(8):
                before[k], powers[k] = delays[k], 0.0
                delays[k] = (1 - warping * warping) * feed[k] + warping * before[k]
            for m in range(taps):
                weight = weights[left, m] + share * (weights[right, m] - weights[left, m])
                for k in range(8):
                    current, old = delays[8 * m + k], delays[8 * m + 8 + k]
                    powers[k] += weight * current
                    delays[8 * m + 8 + k] = before[k] + warping * (old - current)
                    before[k] = old
            feedback, forward = samples[n], 0.0
            for k in range(8):
                term = pade[k] * powers[k]
                feedback += -term if k % 2 else term
                forward += term
                feed[k + 1] = powers[k]
            feed[0] = feedback
            output[n] = feedback + forward
    return np.asarray(output)


@kernel
def crossfaded(signal: Doubles, filters: Doubles2D, rows: Longs, hop: float) -> Signal:
    """Filter by `filters[rows[t]]` at sample `t * hop`, and by a linear blend in between."""
    require(len(rows), filters.shape[1], within(rows, 0, len(filters)), hop >= 1)
    taps, last = filters.shape[1], len(rows) - 1
    output: Doubles = np.zeros(len(signal))
    padded: Doubles = np.concatenate([np.zeros(taps - 1), signal])
    backwards: Doubles2D = np.asarray(filters)[:, ::-1].copy()
    with cython.nogil:
        for n in range(len(signal)):
            left = min(whole(n / hop), last)
            one, other = rows[left], rows[min(left + 1, last)]
            early: float = 0
            late: float = 0
            for k in range(taps):
                early += backwards[one, k] * padded[n + k]
                late += backwards[other, k] * padded[n + k]
            output[n] = early + (n / hop - left) * (late - early)
    return np.asarray(output)


@kernel
def weighted_sums(values: Doubles, starts: Longs, weights: Doubles) -> Floats:
    """Return the weighted sum of the values from each start on, as far as there are any."""
    require(within(starts, 0))
    sums: Doubles = np.zeros(len(starts))
    with cython.nogil:
        for frame in range(len(starts)):
            start, total = starts[frame], 0.0
            for n in range(min(weights.shape[0], values.shape[0] - start)):
                total += weights[n] * values[start + n]
            sums[frame] = total
    return np.asarray(sums)


@kernel
def mixed_rows(rows: Doubles2D, weights: Doubles) -> Floats:
    """Row `t` is the weighted sum of the rows from `t` on, as long as there are enough."""
    count, width = len(rows) - len(weights) + 1, rows.shape[1]
    require(count >= 0)
    values: Doubles = np.ravel(rows)
    mixed: Doubles = np.zeros(count * width)
    with cython.nogil:
        # The rows run on into each other, so that narrow ones fill the vector lanes too.
        for block in range((len(mixed) + 511) // 512):
            for tap in range(len(weights)):
                weight, later = weights[tap], tap * width
                for at in range(512 * block, min(512 * block + 512, len(mixed))):
                    mixed[at] += weight * values[at + later]
    return np.reshape(mixed, (count, width))


@kernel
def exponential_means(rows: Doubles2D, memory: Doubles2D) -> Floats:
    """Average forwards and backwards, keeping the share `memory` of the row before."""
    count, width = rows.shape[0], rows.shape[1]
    require(memory.shape[0] == count, memory.shape[1] == width)
    sums: Doubles2D = np.array(rows)
    weights: Doubles2D = np.ones((count, width))
    ahead: Doubles = np.zeros(width)
    ahead_weights: Doubles = np.zeros(width)
    with cython.nogil:
        for t in range(1, count):
            for d in range(width):
                sums[t, d] += memory[t, d] * sums[t - 1, d]
                weights[t, d] += memory[t, d] * weights[t - 1, d]
        for t in range(count - 1, -1, -1):
            for d in range(width):
                sums[t, d] = (sums[t, d] + ahead[d]) / (weights[t, d] + ahead_weights[d])
                ahead[d] = memory[t, d] * (ahead[d] + rows[t, d])
                ahead_weights[d] = memory[t, d] * (ahead_weights[d] + 1)
    return np.asarray(sums)


@kernel
def prediction_error(signal: Doubles, polynomials: Doubles2D, hop: Index) -> Signal:
    """Filter each `hop` samples by the next A(z)."""
    require(within(hop, 1))
    residual: Doubles = np.zeros(len(signal))
    with cython.nogil:
        for frame in range(len(polynomials)):
            for k in range(polynomials.shape[1]):
                tap = polynomials[frame, k]
                for n in range(max(frame * hop, k), min((frame + 1) * hop, signal.shape[0])):
                    residual[n] += tap * signal[n - k]
    return np.asarray(residual)


@kernel
def zero_input_response(denominators: Doubles2D, outputs: Doubles2D, length: Index) -> Floats:
    """Return the samples with which each filter 1 / G(z) rings on after its row of `outputs`."""
    require(len(denominators) == len(outputs), denominators.shape[1], within(length, 0))
    known = outputs.shape[1]
    ringing: Doubles2D = np.pad(outputs, ((0, 0), (0, length)))
    with cython.nogil:
        for row in range(len(outputs)):
            for n in range(known, known + length):
                total: float = 0.0
                for k in range(1, min(denominators.shape[1], n + 1)):
                    total += denominators[row, k] * ringing[row, n - k]
                ringing[row, n] = -total / denominators[row, 0]
    return np.asarray(ringing)[:, known:]


@kernel
def run_lattice(samples: OutDoubles, state: OutDoubles, sines: Doubles2D, step: Index) -> None:
    """Run the lattice 1 / A(z) in place, with `sines` every `step` samples."""
    count, order = samples.shape[0], sines.shape[1]
    require(within(step, 1), len(state) == order + 1, count <= (sines.shape[0] - 1) * step)
    cosines: Doubles2D = np.sqrt(1 - np.square(sines))
    gains: Doubles = np.prod(cosines, axis=1)
    s: Doubles = np.empty(order)
    c: Doubles = np.empty(order)
    with cython.nogil:
        for at in range((count + step - 1) // step):
            for n in range(at * step, min((at + 1) * step, count)):
                share = (n - at * step) * (1.0 / step)
                gain = gains[at] + share * (gains[at + 1] - gains[at])
                for m in range(order):
                    s[m] = sines[at, m] + share * (sines[at + 1, m] - sines[at, m])
                    c[m] = cosines[at, m] + share * (cosines[at + 1, m] - cosines[at, m])
                forward = samples[n] / gain
                for m in range(order - 1, -1, -1):
                    held, sine, cosine = state[m], s[m], c[m]
                    state[m + 1] = sine * forward + cosine * held
                    forward = cosine * forward - sine * held
                state[0] = samples[n] = forward


@kernel
def undo_lattice(samples: OutDoubles, state: OutDoubles, sines: Doubles2D, step: Index) -> None:
    """Invert `run_lattice`. This has no feedback, so each stage takes a step's samples at once."""
    count, order = samples.shape[0], sines.shape[1]
    require(within(step, 1), len(state) == order + 1, count <= (sines.shape[0] - 1) * step)
    cosines: Doubles2D = np.sqrt(1 - np.square(sines))
    gains: Doubles = np.prod(cosines, axis=1)
    shares: Doubles = np.arange(step) / step
    backward: Doubles2D = np.empty((2, step + 1))  # The stages read and write these by turns.
    with cython.nogil:
        for at in range((count + step - 1) // step):
            first, size = at * step, min(step, count - at * step)
            for n in range(size):
                backward[0, n + 1] = samples[first + n]
            for m in range(order):
                backward[m % 2, 0], state[m] = state[m], backward[m % 2, size]
                sine, cosine = sines[at, m], cosines[at, m]
                sine_rise, cosine_rise = sines[at + 1, m] - sine, cosines[at + 1, m] - cosine
                for n in range(size):
                    s, c = sine + shares[n] * sine_rise, cosine + shares[n] * cosine_rise
                    held = backward[m % 2, n]
                    samples[first + n] = forward = (samples[first + n] + s * held) / c
                    backward[1 - m % 2, n + 1] = s * forward + c * held
            for n in range(size):
                samples[first + n] *= gains[at] + shares[n] * (gains[at + 1] - gains[at])
