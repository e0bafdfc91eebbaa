package org.example;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.contract.Contract;

class StarterProviderTest {
    @Test
    void keepsTheContract() {
        assertDoesNotThrow(() -> Contract.of(new StarterProvider()).verify());
    }
}
