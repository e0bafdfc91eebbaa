package org.rydchirp.estimation.internal.search;

import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.fit.CoherentModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Holds each tuned part of the likelihood search to a plain twin, on random small bursts. */
class SearchKernelsTest {
    private record Case(Setup setup, Scene scene, Measurement measurement, Observation observation, SearchGrid grid) {
        static Case of(long seed, double snr) {
            Random random = new Random(seed);
            Waveform waveform = Waveform.defaults()
                    .withRates(random.doubles(2 + random.nextInt(5), -6e12, 6e12)
                            .map(rate -> random.nextInt(3) == 0 ? rate / 100 : rate)
                            .toArray())
                    .withSubcarriers(1 + random.nextInt(6))
                    .withFrameDuration((400 + random.nextInt(200)) * 50e-9);
            Setup setup = Setup.of(Receiver.defaults(), waveform)
                    .withMotion(random.nextBoolean() ? Motion.MOVING : Motion.FROZEN);
            TrialRandom trial = TrialRandom.of(seed, 0);
            Scene scene = Scene.random(2, setup.region(), snr, 0, trial.stream("scene"));
            Measurement measurement = Simulator.of(setup).measure(scene, trial.stream("noise"));
            GainSpectra gains = new GainSpectra(setup);
            Observation observation = new Observation(setup, () -> gains, true);
            observation.load(measurement);
            return new Case(setup, scene, measurement, observation, new SearchGrid(setup, true));
        }

        Fit fit(Echoes echoes) {
            return new CoherentModel(setup, observation).fit(echoes);
        }

        Spectrum residual(Fit fit, int index) {
            double[] trace = new double[setup.waveform().samples()];
            observation.weightedResidual(fit, index, trace);
            Spectrum spectrum = new Spectrum(trace.length);
            spectrum.transform(trace);
            return spectrum;
        }
    }

    @Property(tries = 60, seed = "1")
    void erasingEchoesLeavesWhatTheirFftWouldButForFarTails(@ForAll long seed) {
        Case own = Case.of(seed, 22);
        Fit fit = own.fit(Echoes.of(own.setup, own.scene));
        EchoEraser eraser = new EchoEraser(new GainSpectra(own.setup));
        int subcarriers = own.setup.waveform().subcarriers();
        for (int index = 0; index < own.setup.waveform().traces(); index++) {
            if (eraser.suits(fit, index / subcarriers)) {
                Spectrum exact = own.residual(fit, index);
                Spectrum erased = own.residual(Fit.EMPTY, index);
                eraser.erase(fit, index / subcarriers, index % subcarriers, erased, null);
                // Each of two echoes may leave 0.1, and so may its image. A peak is about 6.
                assertThat(IntStream.range(0, exact.bins())
                                .mapToDouble(
                                        bin -> hypot(exact.re[bin] - erased.re[bin], exact.im[bin] - erased.im[bin]))
                                .max()
                                .orElseThrow())
                        .isLessThan(0.4);
            }
        }
    }

    @Property(tries = 30, seed = "2")
    void theSpectraOfAFitDoNotDependOnTheFitsBefore(@ForAll long seed) {
        double snr = seed % 2 == 0 ? 15 : 45;
        Case used = Case.of(seed, snr);
        Case fresh = Case.of(seed, snr);
        Echoes both = Echoes.of(used.setup, used.scene);
        used.observation.spectra.leave(used.fit(both));
        used.observation.spectra.leave(used.fit(both.without(0)));
        fresh.observation.spectra.leave(fresh.fit(both.without(0)));
        assertThat(Arrays.deepEquals(used.observation.spectra.framePower, fresh.observation.spectra.framePower))
                .isTrue();
    }

    @Property(tries = 40, seed = "3")
    void tilesShowEveryCellAboveTheBar(@ForAll long seed) {
        Case own = Case.of(seed, 20);
        PowerTiles tiles = new PowerTiles(own.grid, own.observation.spectra);
        double bar = 0.5 * tiles.renew();
        boolean[][] shown = new boolean[own.grid.dopplers][own.grid.delays];
        tiles.above(() -> bar, (j, from, to) -> Arrays.fill(shown[j], from, to, true));
        double[][] power = own.observation.spectra.framePower;
        for (int j = 0; j < own.grid.dopplers; j++) {
            for (int i = 0; i < own.grid.delays; i++) {
                double sum = 0;
                for (int p = 0; p < power.length; p++) {
                    sum += power[p][
                            own.grid.bin(own.setup.beat(p, own.grid.delay(i), own.grid.doppler(j)))
                                    & (power[p].length - 1)];
                }
                assertThat(shown[j][i] || sum <= bar).isTrue();
            }
        }
    }

    @Property(tries = 40, seed = "4")
    void theQueuedSumIsThePlainOne(@ForAll long seed) {
        Case own = Case.of(seed, 20);
        Echoes truth = Echoes.of(own.setup, own.scene);
        Peaks peaks = new Peaks(own.grid, 0, 0.5);
        CoherentSum sum = new CoherentSum(own.grid, own.observation.spectra);
        sum.add(0, truth.delay(0), truth.doppler(0));
        double[] height = new double[1];
        sum.flush(peaks, (cell, highest) -> height[cell] = highest);
        Peaks.Peak peak = peaks.list().get(0);
        Waveform waveform = own.setup.waveform();
        double re = 0;
        double im = 0;
        for (int index = 0; index < waveform.traces(); index++) {
            int frame = index / waveform.subcarriers();
            Spectrum spectrum = own.residual(Fit.EMPTY, index);
            int bin = own.grid.bin(BeatPhase.of(own.setup, frame, 0, truth.delay(0), truth.doppler(0))
                    .beat());
            double phase = BeatPhase.of(own.setup, frame, index % waveform.subcarriers(), peak.delay(), peak.doppler())
                    .phase();
            re += spectrum.reAt(bin) * cos(phase) + spectrum.imAt(bin) * sin(phase);
            im += spectrum.imAt(bin) * cos(phase) - spectrum.reAt(bin) * sin(phase);
        }
        assertThat(sqrt(peak.height())).isCloseTo(hypot(re, im) / sqrt(waveform.traces()), within(0.05));
        assertThat(height[0]).isEqualTo(peak.height());
    }

    @Property(tries = 20, seed = "5")
    void keptHeightsLeadToThePeakThatAFullSearchFinds(@ForAll long seed) {
        Case own = Case.of(seed, 4);
        ToneSearch search = new ToneSearch(own.grid, own.observation.spectra);
        Peaks.Peak first = search.beside(Fit.EMPTY).get(0);
        Fit fit = own.fit(Echoes.NONE.plus(first.place()));
        assertThat(search.beside(fit).get(0).height())
                .isCloseTo(
                        new ToneSearch(own.grid, own.observation.spectra)
                                .beside(fit)
                                .get(0)
                                .height(),
                        within(1e-3));
    }
}
