package org.rydchirp.estimation.internal.fallback;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.fit.BeatCells;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.Misfit;
import org.rydchirp.estimation.internal.search.Pursuit;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Setup;

/**
 * A Hann window merges echoes up to about three cells apart, which a fit without a window resolves. So where a peak is
 * misshapen, this fits echoes to the capture, and takes them in its place if they are plainly separate tones: alike in
 * strength, well apart, and with little else around them. A bent sweep or an extended target gives a crowd instead.
 */
final class MergedPeaks {
    /** A peak whose standard deviation is above this many cells is misshapen or weak. */
    private static final double MISSHAPEN = 0.1;

    /** In cells: how far a window lets echoes draw each other, and how far apart a plain FFT shows two. */
    private static final double REACH = 4;

    private static final double RESOLVED = 1.4;

    /** An echo with less than this share of a neighbour's power may be that one's misfit. */
    private static final double WEAK = 0.1;

    /** Fits cost the fourth power of their echoes. A few more than peaks are needed, to see what else lies around them. */
    private static final int SPARE_ECHOES = 4;

    private static final int MOST_ECHOES = 10;

    private final Setup setup;
    private final Pursuit pursuit;

    /** The Doppler shift in rad/s that the phase from frame to frame resolves, where frames repeat. */
    private final double slowCell;

    private record Echo(Estimate place, double power) {}

    MergedPeaks(Setup setup, Pursuit pursuit, boolean coherent) {
        this.setup = setup;
        this.pursuit = pursuit;
        slowCell = Misfit.slowCell(setup, coherent);
    }

    /** The peaks, strongest first, with each group of merged ones replaced by its echoes. */
    List<Estimate> split(List<Estimate> peaks) {
        List<Estimate> misshapen = peaks.stream().filter(this::isMisshapen).toList();
        // With two rates, any two tones make an echo, unless the phase between repeats says which belong together.
        boolean pairsAnyTones =
                ChirpDesign.distinctRates(setup.waveform().rates()).length == 2 && Double.isInfinite(slowCell);
        if (misshapen.isEmpty() || pairsAnyTones) {
            return peaks;
        }
        List<Echo> echoes = fit(min(MOST_ECHOES, peaks.size() + SPARE_ECHOES), misshapen);
        List<Estimate> result = new ArrayList<>(peaks);
        Set<Echo> seen = new HashSet<>();
        for (Estimate peak : misshapen) {
            List<Echo> group = around(peak, echoes);
            List<Echo> tones = strong(group);
            List<Estimate> own = result.stream()
                    .filter(other -> tones.stream().anyMatch(tone -> cells(tone.place(), other) < REACH / 2))
                    .toList();
            if (seen.addAll(group) && !own.isEmpty() && areSeparateTones(tones, group)) {
                result.removeAll(own);
                tones.forEach(tone -> result.add(asTarget(tone, tones, own)));
            }
        }
        if (!result.equals(peaks)) {
            result.sort(Comparator.comparingDouble(target -> -target.snr().orElse(Double.NEGATIVE_INFINITY)));
        }
        return result;
    }

    private boolean isMisshapen(Estimate peak) {
        double delaySd = setup.delayOf(peak.rangeSd().orElse(0)) - setup.delayOf(0);
        return BeatCells.between(setup, delaySd, 0) > MISSHAPEN;
    }

    /** Stops once every misshapen peak has turned out to be a crowd, or has its echoes. One more would only split a tone to fit its flaws. */
    private List<Echo> fit(int count, List<Estimate> misshapen) {
        return echoes(pursuit.greedy(count, (fewer, more) -> {
            List<List<Echo>> tones = misshapen.stream()
                    .map(peak -> strong(around(peak, echoes(fewer))))
                    .toList();
            double weakest = tones.stream().anyMatch(List::isEmpty)
                    ? 0
                    : tones.stream()
                            .flatMap(List::stream)
                            .mapToDouble(Echo::power)
                            .min()
                            .orElseThrow();
            double gained =
                    2 * (more.explained() - fewer.explained()) / setup.layout().traces();
            return gained > WEAK * weakest && tones.stream().anyMatch(this::areResolved);
        }));
    }

    private List<Echo> echoes(Fit fit) {
        return Each.list(
                fit.count(),
                k -> new Echo(
                        EchoModel.estimate(setup, fit.echoes(), k),
                        fit.powers(k).average().orElseThrow()));
    }

    /** The echoes within reach of a peak, or of a strong echo that is. */
    private List<Echo> around(Estimate peak, List<Echo> echoes) {
        List<Echo> group = echoes.stream()
                .filter(echo -> cells(echo.place(), peak) < REACH / 2)
                .toList();
        for (int before = 0; group.size() > before; ) {
            before = group.size();
            List<Echo> known = group;
            List<Echo> tones = strong(group);
            group = echoes.stream()
                    .filter(echo -> known.contains(echo)
                            || tones.stream().anyMatch(tone -> cells(echo.place(), tone.place()) < REACH))
                    .toList();
        }
        return group;
    }

    private static List<Echo> strong(List<Echo> group) {
        double most = group.stream().mapToDouble(Echo::power).max().orElse(0);
        return group.stream().filter(echo -> echo.power() > WEAK * most).toList();
    }

    private boolean areSeparateTones(List<Echo> tones, List<Echo> group) {
        return tones.size() > 1
                && areResolved(tones)
                && power(group) < (1 + WEAK) * power(tones)
                && tones.stream()
                        .allMatch(tone -> pursuit.isDetectable(WEAK * tone.power()) && pursuit.covers(tone.place()));
    }

    private static double power(List<Echo> echoes) {
        return echoes.stream().mapToDouble(Echo::power).sum();
    }

    private boolean areResolved(List<Echo> tones) {
        return IntStream.range(0, tones.size())
                .allMatch(k -> IntStream.range(0, k)
                        .allMatch(l -> cells(tones.get(k).place(), tones.get(l).place()) > RESOLVED));
    }

    /** With the standard deviations of the nearest peak, which allow for all that is not a pure tone. The strongest tone gets the highest peak's SNR. */
    private Estimate asTarget(Echo tone, List<Echo> tones, List<Estimate> peaks) {
        Estimate peak = Collections.min(peaks, Comparator.comparingDouble(each -> cells(each, tone.place())));
        double strongest = tones.stream().mapToDouble(Echo::power).max().orElseThrow();
        return tone.place()
                .withSd(peak.rangeSd().orElseThrow(), peak.velocitySd().orElseThrow())
                .withSnr(peaks.get(0).snr().orElse(Double.NaN) + 10 * log10(tone.power() / strongest));
    }

    private double cells(Estimate one, Estimate other) {
        double doppler = setup.dopplerOf(one.velocity() - other.velocity());
        return max(
                abs(doppler) / slowCell,
                BeatCells.between(setup, setup.delayOf(one.range()) - setup.delayOf(other.range()), doppler));
    }
}
