package org.rydchirp.estimation.internal.search;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Ghosts come in pairs: two lines that each take one target's tones at the low rates and the other's at the high rates.
 * Moving one line at a time cannot undo that, so this lists the pairs with their tones traded. It also lists each line
 * with its low tone mirrored, since a real signal hides a beat's sign.
 */
final class Trades {
    /** A trade is worth trying if no tone moves further than this, in cells. */
    private static final double NEAR = 2;

    private Trades() {}

    static List<Echoes> of(SearchGrid grid, Echoes echoes) {
        Waveform waveform = grid.setup.waveform();
        Comparator<Integer> byRate = Comparator.comparingDouble(waveform::rate);
        int low = IntStream.range(0, waveform.frames()).boxed().min(byRate).orElseThrow();
        int high = IntStream.range(0, waveform.frames()).boxed().max(byRate).orElseThrow();
        List<Echoes> trades = new ArrayList<>();
        for (int k = 0; low != high && k < echoes.count(); k++) {
            Echoes mirrored = through(grid.setup, echoes, k, low, -beat(grid.setup, echoes, k, low), high);
            if (grid.covers(mirrored.delay(k), mirrored.doppler(k), 0.5)
                    && keepsTones(grid.setup, echoes, mirrored, k, k)) {
                trades.add(mirrored);
            }
            for (int l = 0; l < k; l++) {
                for (int signs = 0; signs < 4; signs++) {
                    Echoes traded = through(
                            grid.setup, echoes, k, low, (1 - 2 * (signs & 1)) * beat(grid.setup, echoes, l, low), high);
                    traded = through(
                            grid.setup, traded, l, low, (1 - (signs & 2)) * beat(grid.setup, echoes, k, low), high);
                    if (grid.covers(traded.delay(k), traded.doppler(k), 0.5)
                            && grid.covers(traded.delay(l), traded.doppler(l), 0.5)
                            && keepsTones(grid.setup, echoes, traded, k, l)) {
                        trades.add(traded);
                    }
                }
            }
        }
        return trades;
    }

    private static double beat(Setup setup, Echoes echoes, int echo, int frame) {
        return setup.beat(frame, echoes.delay(echo), echoes.doppler(echo));
    }

    /** With one echo turned about its beat in the high frame, so that it has a new beat in the low frame. */
    private static Echoes through(Setup setup, Echoes echoes, int echo, int low, double lowBeat, int high) {
        double dopplerPerDelay = -setup.beat(high, 1, 0) / setup.beat(high, 0, 1);
        double shift = (lowBeat - beat(setup, echoes, echo, low)) / setup.beat(low, 1, dopplerPerDelay);
        return echoes.with(echo, echoes.delay(echo) + shift, echoes.doppler(echo) + shift * dopplerPerDelay);
    }

    private static boolean keepsTones(Setup setup, Echoes before, Echoes after, int k, int l) {
        return IntStream.range(0, setup.waveform().frames()).allMatch(p -> {
            double a = abs(beat(setup, before, k, p));
            double b = abs(beat(setup, before, l, p));
            double c = abs(beat(setup, after, k, p));
            double d = abs(beat(setup, after, l, p));
            return max(abs(min(a, b) - min(c, d)), abs(max(a, b) - max(c, d)))
                    < NEAR * setup.waveform().frequencyResolution();
        });
    }
}
