package org.example.nomp;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.contract.Contract;

class NompProviderTest {
    @Test
    void keepsTheContract() {
        assertDoesNotThrow(() -> Contract.of(new NompProvider()).verify());
    }
}
