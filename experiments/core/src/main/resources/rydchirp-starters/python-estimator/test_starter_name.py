"""Tries the estimator without rydchirp, so that a debugger can follow it."""
import runpy
import unittest
from pathlib import Path
from types import SimpleNamespace

import numpy as np

SCRIPT = runpy.run_path(str(Path(__file__).with_name("starter_name.py")))
C = 299792458.0  # m/s


class EstimateTest(unittest.TestCase):
    def test_finds_one_clean_target(self):
        rates = np.linspace(5e10, 4e12, 6)
        beats = 2 * rates * 2 * 400 / C - 4 * np.pi * 60e9 * 120 / C
        time = 50e-9 * np.arange(2048)
        gain = np.full((6, 1, 2048), 2048**-0.5)
        whitened = 100 * gain * np.cos(beats[:, None, None] * time)
        measurement = SimpleNamespace(
            whitened=whitened, gain=gain, volts=whitened, rates=rates, starts=110e-6 * np.arange(6),
            offsets=np.zeros(1), carrier=60e9, sample_interval=50e-9, reference_delay=0.0, range=(10, 1000),
            velocity=(50, 300), targets=1, options=dict(SCRIPT.get("OPTIONS", {})), seed=1, diagnostics={}, warnings=[])
        (target,) = SCRIPT["estimate"](measurement)
        self.assertAlmostEqual(target[0], 400, delta=0.5)
        self.assertAlmostEqual(target[1], 120, delta=3)


if __name__ == "__main__":
    unittest.main()
