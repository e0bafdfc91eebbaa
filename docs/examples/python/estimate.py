"""Finds one target in each whitened capture of a folder, and prints the table that `rydchirp score` reads."""
import sys
from pathlib import Path

import numpy as np

C, CARRIER, INTERVAL, REFERENCE, PADDED = 299792458, 2 * np.pi * 62.76e9, 50e-9, 1.0, 32768
folder = Path(sys.argv[1])
gain, rates = np.load(folder / "capture.gain.npy"), np.load(folder / "capture.rates.npy")


def best(power, ranges, velocities):
    beats = 2 * rates[:, None, None] * (2 * ranges[:, None] - REFERENCE) / C - 2 * velocities * CARRIER / C
    bins = np.minimum(np.rint(abs(beats) * INTERVAL * PADDED / (2 * np.pi)).astype(int), PADDED // 2)
    score = sum(frame[index] for frame, index in zip(power, bins))
    i, j = np.unravel_index(score.argmax(), score.shape)
    return ranges[i], velocities[j]


print("file,range_m,velocity_mps")
for file in sorted(folder.glob("*.whitened.npy")):
    power = (abs(np.fft.rfft(np.load(file) * gain, PADDED)) ** 2).sum(axis=1)
    r, v = best(power, np.arange(10, 1000, 0.25), np.arange(50, 300, 5))
    r, v = best(power, r + np.arange(-0.5, 0.5, 0.004), v + np.arange(-8, 8, 0.06))
    print(f"{file.name.replace('.whitened', '')},{r},{v}")
