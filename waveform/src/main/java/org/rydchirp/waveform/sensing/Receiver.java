package org.rydchirp.waveform.sensing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensor;

/** A sensor and the reference signal that it mixes the echoes with. Immutable. */
public final class Receiver {
    private final Values values;

    private Receiver(Values values) {
        this.values = values;
    }

    /** The linear model with the closed-form readout of the default sensor. */
    public static Receiver defaults() {
        return new Receiver(new Values());
    }

    /** How echoes become voltages. */
    public FrontEnd frontEnd() {
        return values.frontEnd;
    }

    /** A copy with another {@link #frontEnd}. */
    public Receiver withFrontEnd(FrontEnd frontEnd) {
        return with(copy -> copy.frontEnd = frontEnd);
    }

    /** The one of the paper's three models that is nearest to the {@link #frontEnd}. */
    public ReceiverModel model() {
        return values.frontEnd.nearestModel();
    }

    /** A copy with the built-in front end of a model. */
    public Receiver withModel(ReceiverModel model) {
        return withFrontEnd(FrontEnds.of(model));
    }

    /** The cell and photodetector. A {@code flat} receiver uses only its carrier. */
    public Sensor sensor() {
        return values.sensor;
    }

    /** A copy with another {@link #sensor}. */
    public Receiver withSensor(Sensor sensor) {
        return with(copy -> copy.sensor = sensor);
    }

    /** The theory that gives bias and slope. */
    public ReadoutModel readoutModel() {
        return values.readoutModel;
    }

    /** A copy with another {@link #readoutModel}. */
    public Receiver withReadoutModel(ReadoutModel readoutModel) {
        return with(copy -> copy.readoutModel = readoutModel);
    }

    /** The highest beat that the receiver passes, 2π·B, in rad/s; by default 2π·10 MHz. */
    public double bandwidth() {
        return values.bandwidth;
    }

    /** A copy with another {@link #bandwidth}. */
    public Receiver withBandwidth(double bandwidth) {
        return with(copy -> copy.bandwidth = Require.positive("The bandwidth", bandwidth, "rad/s"));
    }

    /** Ω_l in rad/s; by default 2π·4 MHz. */
    public double referenceRabi() {
        return values.referenceRabi;
    }

    /** A copy with another {@link #referenceRabi}. */
    public Receiver withReferenceRabi(double referenceRabi) {
        return with(
                copy -> copy.referenceRabi = Require.positive("The reference Rabi frequency", referenceRabi, "rad/s"));
    }

    /** From transmitter to receiver, in m; by default 1. */
    public double referenceDistance() {
        return values.referenceDistance;
    }

    /** A copy with another {@link #referenceDistance}. */
    public Receiver withReferenceDistance(double referenceDistance) {
        return with(
                copy -> copy.referenceDistance = Require.nonNegative("The reference distance", referenceDistance, "m"));
    }

    /** τ_l in s: the reference's path, one way. */
    public double referenceDelay() {
        return referenceDistance() / Constants.SPEED_OF_LIGHT;
    }

    /** The sources of noise beyond the sensor's own, in the order in which they were added. By default there are none. */
    public List<NoiseSource> addedNoise() {
        return values.addedNoise;
    }

    /** A copy with one more source of {@link #addedNoise}. It replaces an added source of the same name. */
    public Receiver withNoise(NoiseSource source) {
        List<NoiseSource> sources = new ArrayList<>(addedNoise());
        sources.removeIf(other -> other.name().equals(source.name()));
        sources.add(source);
        return with(copy -> copy.addedNoise = List.copyOf(sources));
    }

    Receiver withoutAddedNoise() {
        return with(copy -> copy.addedNoise = List.of());
    }

    /** Where its front end keeps costly tables. Copies of a receiver share one. */
    public TableStore tables() {
        return values.tables;
    }

    /** A copy with other {@link #tables}. */
    public Receiver withTables(TableStore tables) {
        return with(copy -> copy.tables = tables);
    }

    private Receiver with(Consumer<Values> change) {
        return new Receiver(values.copy(change));
    }

    private static final class Values extends Fields<Values> {
        FrontEnd frontEnd = FrontEnds.LINEAR;
        Sensor sensor = Sensor.defaults();
        ReadoutModel readoutModel = ReadoutModel.closedForm();
        double bandwidth = 10 * Constants.MEGAHERTZ;
        double referenceRabi = 4 * Constants.MEGAHERTZ;
        double referenceDistance = 1;
        List<NoiseSource> addedNoise = List.of();
        TableStore tables = new TableStore();
    }
}
