package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.PI;
import static java.lang.Math.log10;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Fig. 3: the tones of three targets in three frames, with one chirp rate and with three. */
public final class SpectrumExperiment extends BuiltIn {
    /** The frames' curves are drawn so many dB apart. */
    private static final int LIFT = 40;

    public SpectrumExperiment() {
        super("spectrum", "The beat spectrum with one chirp rate and with three (the paper's Fig. 3)");
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators()
                .with("waveform.subcarriers", 4)
                .with("scene.snr", 30)
                .with(
                        "scene.targets",
                        "[{range: 200, velocity: 280}, {range: 520, velocity: 75}, {range: 870, velocity: 190}]")
                .withSweep("waveform.rates", List.of(1.55e12, 1.55e12, 1.55e12), List.of(1.55e12, 3.1e12, 4.65e12));
    }

    @Override
    public List<Figure> figures(Results results) {
        return IntStream.range(0, results.sweep().size())
                .mapToObj(index -> figure(results.sweep().point(index), index))
                .toList();
    }

    private static Figure figure(Point point, int index) {
        Waveform waveform = point.setup().waveform();
        TrialRandom random = TrialRandom.of(point.seed(), 0);
        Measurement measurement = Simulator.of(point.setup()).measure(point.scene(random), random.stream("noise"));
        List<Series> series = new ArrayList<>();
        for (int p = 0; p < waveform.frames(); p++) {
            double[] power = new double[measurement.periodogram(p, 0).length];
            double[] megahertz = new double[power.length];
            for (int m = 0; m < waveform.subcarriers(); m++) {
                double[] trace = measurement.periodogram(p, m);
                Arrays.setAll(power, bin -> power[bin] + trace[bin] / waveform.subcarriers());
            }
            for (int bin = 0; bin < power.length; bin++) {
                megahertz[bin] = waveform.nyquist() / (2e6 * PI) * bin / (power.length - 1);
                power[bin] = LIFT * p + 10 * log10(power[bin]);
            }
            String label = String.format(Locale.ROOT, "frame %d, %.3g rad/s²", p + 1, waveform.rate(p));
            series.add(Series.line(label.replace("e+", "e"), p, megahertz, power));
        }
        int rates = ChirpDesign.distinctRates(waveform.rates()).length;
        return Figure.of(
                        "spectrum-" + (index + 1),
                        "The targets' tones with " + (rates == 1 ? "one chirp rate" : rates + " chirp rates"),
                        Axis.linear("Beat frequency (MHz)"),
                        Axis.linear("Power over noise (dB), plus " + LIFT + " dB per frame"),
                        series)
                .withCaption(
                        "Each curve is the spectrum of one frame, Eq. (46), averaged over its subcarriers, and each peak is a target. "
                                + (rates == 1
                                        ? "Every frame repeats the same tones, so delay and Doppler cannot be told apart."
                                        : "Each rate moves the tones, and adds an equation for each target."));
    }

    @Override
    public List<Table> tables(Results results) {
        List<List<Object>> rows = new ArrayList<>();
        for (int index = 0; index < results.sweep().size(); index++) {
            Point point = results.sweep().point(index);
            Scene scene = point.scene(TrialRandom.of(point.seed(), 0));
            double[] rates = point.setup().waveform().rates();
            for (int p = 0; p < rates.length; p++) {
                for (Target target : scene.targets()) {
                    double beat = point.setup().beat(p, target) / (2 * PI);
                    rows.add(List.of(index + 1, p + 1, rates[p], target.range(), target.velocity(), beat));
                }
            }
        }
        return List.of(Table.of(
                "beats", List.of("point", "frame", "rate_rad_per_s2", "range_m", "velocity_mps", "beat_hz"), rows));
    }
}
