package org.rydchirp.waveform.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rydchirp.waveform.internal.receivers.Doubles;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.Waveform;

class TablesTest {
    /** Stands for one program, with a disk that outlives it. */
    private static final class Program extends TableStore {
        final Set<Thread> workers = ConcurrentHashMap.newKeySet();
        final AtomicInteger made = new AtomicInteger();
        private final Map<String, float[][]> disk;

        Program(Map<String, float[][]> disk, int threads) {
            super(new TableStore(), threads);
            this.disk = disk;
        }

        @Override
        public float[][] lasting(String identity, Supplier<float[][]> maker) {
            if (!disk.containsKey(identity)) {
                made.incrementAndGet();
                disk.put(identity, maker.get());
            }
            return disk.get(identity);
        }

        @Override
        public void progress(String table, long done, long total) {
            workers.add(Thread.currentThread());
        }

        Setup setup(CellFrontEnds frontEnd) {
            return Setup.of(
                    Cells.receiver(10, 1, 0, 10).withFrontEnd(frontEnd).withTables(this),
                    Waveform.defaults()
                            .withRates(1e12, -1e12)
                            .withSubcarriers(1)
                            .withFrameDuration(12.8e-6));
        }

        double[] echo(CellFrontEnds frontEnd) {
            Setup setup = setup(frontEnd);
            return Cells.echoVolts(setup, Cells.atField(setup, 1e-3, Cells.THREE));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRANSFER_FUNCTION", "ONE_CELL"})
    void aSecondProgramMakesNothingAndGetsTheSameBits(CellFrontEnds frontEnd) {
        Map<String, float[][]> disk = new ConcurrentHashMap<>();
        Program first = new Program(disk, 1);
        Program second = new Program(disk, 1);
        assertThat(first.echo(frontEnd)).isEqualTo(second.echo(frontEnd));
        assertThat(frontEnd.rules(first.setup(frontEnd)).stream()
                        .map(DesignRule::finding)
                        .toList())
                .isEqualTo(frontEnd.rules(second.setup(frontEnd)).stream()
                        .map(DesignRule::finding)
                        .toList());
        assertThat(first.made).hasValueGreaterThan(1);
        assertThat(second.made).hasValue(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRANSFER_FUNCTION", "ONE_CELL"})
    void oneThreadDoesAllTheWorkAndGivesWhatThreeDo(CellFrontEnds frontEnd) {
        Program alone = new Program(new ConcurrentHashMap<>(), 1);
        assertThat(alone.echo(frontEnd)).isEqualTo(new Program(new ConcurrentHashMap<>(), 3).echo(frontEnd));
        assertThat(alone.workers).containsExactly(Thread.currentThread());
    }

    @Test
    void tablesThatAreMadeAtOnceShareTheThreads() {
        TableStore store = new TableStore(new TableStore(), 2);
        AtomicInteger working = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        new TableStore(store, 4)
                .inParts(
                        4,
                        table -> store.inParts(200, part -> {
                            most.accumulateAndGet(working.incrementAndGet(), Math::max);
                            LockSupport.parkNanos(10_000);
                            working.decrementAndGet();
                        }));
        assertThat(most).hasValueBetween(1, 2);
    }

    @Test
    void everyDoubleComesBackFromFloats() {
        double[] values =
                new Random(1).longs(1000).mapToDouble(Double::longBitsToDouble).toArray();
        assertThat(Doubles.lasting(new TableStore(), "any", () -> values)).isEqualTo(values);
    }
}
