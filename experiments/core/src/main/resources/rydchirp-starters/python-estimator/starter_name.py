"""The ranges and velocities whose beats have the most power."""
import numpy as np

OPTIONS = {"padding": 4}  # the FFT's length over the trace's
C = 299792458.0  # m/s


def estimate(measurement):
    """Returns a list of (range in m, velocity in m/s)."""
    padding = measurement.options["padding"]
    length = padding * measurement.whitened.shape[2]
    spectra = np.fft.rfft(measurement.whitened * measurement.gain, length)
    power = (spectra.real**2 + spectra.imag**2).sum(axis=1)  # [frame, bin]
    bin_width = 2 * np.pi / (length * measurement.sample_interval)  # rad/s

    def bins(rate, range_m, velocity_mps):
        """Where an echo's beat lies in the spectrum of a frame with that chirp rate."""
        delay = 2 * range_m / C - measurement.reference_delay
        doppler = 4 * np.pi * measurement.carrier * velocity_mps / C
        beat = (2 * rate * delay - doppler) / bin_width
        return np.abs(beat - length * np.rint(beat / length))

    def best(ranges, velocities):
        score = sum(between(frame, bins(rate, ranges[:, None], velocities))
                    for rate, frame in zip(measurement.rates, power))
        i, j = np.unravel_index(score.argmax(), score.shape)
        return ranges[i], velocities[j]

    # Steps that move a beat by at most half of the spectrum's resolution.
    range_step = padding * bin_width * C / (8 * max(1.0, np.abs(measurement.rates).max()))
    velocity_step = padding * bin_width * C / (8 * np.pi * measurement.carrier)
    fine = np.linspace(-1, 1, 41)
    targets = []
    for _ in range(1 if measurement.targets is None else measurement.targets):
        r, v = best(grid(measurement.range, range_step), grid(measurement.velocity, velocity_step))
        r, v = best(r + range_step * fine, v + velocity_step * fine)
        targets.append((r, v))
        # Blank its peaks, so that the next search finds another target.
        power[np.abs(np.arange(power.shape[1]) - bins(measurement.rates, r, v)[:, None]) < padding] = 0
    measurement.diagnostics["power_left"] = power.mean()
    return targets


def between(values, places):
    """Interpolates on the parabola through the three nearest values."""
    nearest = np.rint(places).astype(int)
    below, at, above = (values.take(nearest + step, mode="clip") for step in (-1, 0, 1))
    x = places - nearest
    return at + x * (above - below) / 2 + x * x * ((above + below) / 2 - at)


def grid(ends, step):
    return np.linspace(*ends, int((ends[1] - ends[0]) / step) + 2)
