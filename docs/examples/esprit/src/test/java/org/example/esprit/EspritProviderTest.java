package org.example.esprit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.contract.Contract;

class EspritProviderTest {
    @Test
    void keepsTheContract() {
        assertDoesNotThrow(() -> Contract.of(new EspritProvider()).verify());
    }
}
