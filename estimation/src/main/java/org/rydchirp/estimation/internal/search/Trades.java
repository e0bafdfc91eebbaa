package org.rydchirp.estimation.internal.search;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Each;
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
        Setup setup = grid.setup;
        Waveform waveform = setup.waveform();
        int low = Each.highest(waveform.frames(), p -> -waveform.rate(p));
        int high = Each.highest(waveform.frames(), waveform::rate);
        List<Echoes> trades = new ArrayList<>();
        for (int k = 0; low != high && k < echoes.count(); k++) {
            Echoes mirrored = through(setup, echoes, k, low, -echoes.beat(setup, k, low), high);
            if (isPlausible(grid, echoes, mirrored, k, k)) {
                trades.add(mirrored);
            }
            for (int l = 0; l < k; l++) {
                for (int signs = 0; signs < 4; signs++) {
                    Echoes half =
                            through(setup, echoes, k, low, (1 - 2 * (signs & 1)) * echoes.beat(setup, l, low), high);
                    Echoes traded = through(setup, half, l, low, (1 - (signs & 2)) * echoes.beat(setup, k, low), high);
                    if (isPlausible(grid, echoes, traded, k, l)) {
                        trades.add(traded);
                    }
                }
            }
        }
        return trades;
    }

    /** With one echo turned about its beat in the high frame, so that it has a new beat in the low frame. */
    private static Echoes through(Setup setup, Echoes echoes, int echo, int low, double lowBeat, int high) {
        double dopplerPerDelay = -setup.beat(high, 1, 0) / setup.beat(high, 0, 1);
        double shift = (lowBeat - echoes.beat(setup, echo, low)) / setup.beat(low, 1, dopplerPerDelay);
        return echoes.with(echo, echoes.delay(echo) + shift, echoes.doppler(echo) + shift * dopplerPerDelay);
    }

    /** Whether two changed echoes lie in the region, and have about the same two tones in every frame as before. */
    private static boolean isPlausible(SearchGrid grid, Echoes before, Echoes after, int k, int l) {
        Setup setup = grid.setup;
        if (!grid.covers(after, k, 0.5) || !grid.covers(after, l, 0.5)) {
            return false;
        }
        return IntStream.range(0, setup.waveform().frames()).allMatch(p -> {
            double a = abs(before.beat(setup, k, p));
            double b = abs(before.beat(setup, l, p));
            double c = abs(after.beat(setup, k, p));
            double d = abs(after.beat(setup, l, p));
            return max(abs(min(a, b) - min(c, d)), abs(max(a, b) - max(c, d)))
                    < NEAR * setup.waveform().frequencyResolution();
        });
    }
}
