package org.rydchirp.estimation.contract;

/** The result of one rule of the contract. Immutable. */
public final class Check {
    private final String rule;
    private final boolean passed;
    private final String detail;

    Check(String rule, boolean passed, String detail) {
        this.rule = rule;
        this.passed = passed;
        this.detail = detail;
    }

    /** The rule's name. */
    public String rule() {
        return rule;
    }

    /** Whether the code under test keeps the rule. */
    public boolean passed() {
        return passed;
    }

    /** What was seen. */
    public String detail() {
        return detail;
    }

    @Override
    public String toString() {
        return rule + (passed ? " passed: " : " FAILED: ") + detail;
    }
}
