package org.example;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.contract.FrontEndContract;

class StarterFrontEndTest {
    @Test
    void keepsTheContract() {
        assertDoesNotThrow(() -> FrontEndContract.of(new StarterFrontEnd()).verify());
    }
}
