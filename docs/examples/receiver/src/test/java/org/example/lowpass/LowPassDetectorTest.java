package org.example.lowpass;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.contract.FrontEndContract;

class LowPassDetectorTest {
    @Test
    void keepsTheContract() {
        assertDoesNotThrow(() -> FrontEndContract.of(new LowPassDetector()).verify());
    }
}
