package org.rydchirp.waveform.sensing;

/**
 * The beat phase of one echo in one trace, without the target's own phase θ: ψ = phase + beat·u + chirp·u², where u is
 * the time in s from the middle of the samples. This is Eq. (21), with the sign of the reference less the echo.
 *
 * @param phase in rad
 * @param beat in rad/s
 * @param chirp in rad/s²; 0 unless the target moves
 */
public record BeatPhase(double phase, double beat, double chirp) {
    /** The phase for a delay τ − τ_l in s at the start of the burst and a Doppler shift in rad/s. */
    public static BeatPhase of(Setup setup, int frame, int subcarrier, double delay, double doppler) {
        Waveform waveform = setup.waveform();
        double rate = waveform.rate(frame);
        double drift = doppler * driftPerDoppler(setup);
        double elapsed = waveform.frameMiddle(frame);
        double now = delay - drift * elapsed;
        // ψ = (τ − τ_l)·F − ν·(T_p + t), where F is the mean of the reference's and the echo's detunings.
        double meanDetuning = setup.detuning(frame, subcarrier, middle(waveform)) - rate * now;
        double meanSweep = rate * (2 + drift);
        return new BeatPhase(
                now * meanDetuning - doppler * elapsed,
                now * meanSweep - drift * meanDetuning - doppler,
                -drift * meanSweep);
    }

    static BeatPhase of(Setup setup, int frame, int subcarrier, Target target) {
        return of(setup, frame, subcarrier, setup.delayOf(target.range()), setup.dopplerOf(target.velocity()));
    }

    /** ∂ψ/∂τ, in rad/s times the units of the components. */
    public static BeatPhase perDelay(Setup setup, int frame, int subcarrier, double delay, double doppler) {
        double rate = setup.waveform().rate(frame);
        double drift = doppler * driftPerDoppler(setup);
        double now = delay - drift * setup.waveform().frameMiddle(frame);
        return new BeatPhase(
                setup.detuning(frame, subcarrier, middle(setup.waveform())) - 2 * rate * now,
                2 * rate * (1 + drift),
                0);
    }

    /** ∂ψ/∂ν, from ∂ψ/∂τ: a moving target's delay falls by ν·(T_p + t)/ω_RF. */
    public static BeatPhase perDoppler(Setup setup, int frame, BeatPhase perDelay) {
        double elapsed = setup.waveform().frameMiddle(frame);
        double scale = driftPerDoppler(setup);
        return new BeatPhase(
                -elapsed * (1 + scale * perDelay.phase),
                -1 - scale * (perDelay.phase + elapsed * perDelay.beat),
                -scale * perDelay.beat);
    }

    /** ψ in rad at one of a trace's samples, counted from 0. */
    public double at(Waveform waveform, int sample) {
        double u = sample * waveform.sampleInterval() - middle(waveform);
        return phase + (beat + chirp * u) * u;
    }

    private static double driftPerDoppler(Setup setup) {
        return setup.motion() == Motion.MOVING ? 1 / setup.receiver().sensor().carrier() : 0;
    }

    private static double middle(Waveform waveform) {
        return (waveform.samples() - 1) * waveform.sampleInterval() / 2;
    }
}
