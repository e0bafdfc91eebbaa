"""Finds one target in each whitened capture of a folder, and prints the table that `rydchirp score` reads."""
import re
import sys
from pathlib import Path

import numpy as np

C, PADDED = 299792458, 32768  # the speed of light in m/s, and the FFT's length
PREFIXES = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "m": 1e-3, "": 1, "k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12}
folder = Path(sys.argv[1])
setup = min(folder.glob("*.yaml")).read_text()


def values(key, unit):
    """The numbers of a key in SI. Of two keys with one name, the last is the search region's."""
    line = re.findall(rf"^  {key}: (.*)", setup, re.MULTILINE)[-1]
    return [float(number) * PREFIXES[prefix] for number, prefix in re.findall(rf"([-+.\de]+) (\w?){unit}", line)]


CARRIER = 2 * np.pi * values("carrier", "Hz")[0]
INTERVAL, REFERENCE = values("sample-interval", "s")[0], values("reference-distance", "m")[0]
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
    r, v = best(power, np.arange(*values("range", "m"), 0.25), np.arange(*values("velocity", "m/s"), 5))
    r, v = best(power, r + np.arange(-0.5, 0.5, 0.004), v + np.arange(-8, 8, 0.06))
    print(f"{file.name.replace('.whitened', '')},{r},{v}")
