package org.rydchirp.waveform.cell;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rydchirp.waveform.internal.receivers.onecell.KernelPlan;
import org.rydchirp.waveform.internal.receivers.onecell.OneCellSignal;
import org.rydchirp.waveform.internal.receivers.transfer.CellResponse;
import org.rydchirp.waveform.internal.receivers.transfer.StillDetuning;
import org.rydchirp.waveform.internal.receivers.transfer.TransferSignal;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The front ends that solve the master equation themselves, at rest or warm, whatever the receiver's readout model.
 * Their tables go into the receiver's {@link Receiver#tables}.
 */
public enum CellFrontEnds implements FrontEnd {
    /** Each subcarrier has a trace of its own, and the atom filters its beat as it would if the detuning stood still. */
    TRANSFER_FUNCTION("An atom that filters the beat, with a trace for each subcarrier"),

    /** All subcarriers act on the same atoms and give one trace, to first order in the echoes. */
    ONE_CELL("One cell and one photodetector for all subcarriers, with weak echoes"),

    /** The same, with the voltages of every capture integrated in time. Estimators and bounds take the echoes as weak. */
    ONE_CELL_NONLINEAR("The same cell, with each capture integrated in full");

    private final String description;

    CellFrontEnds(String description) {
        this.description = description;
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public ReceiverModel nearestModel() {
        return this == ONE_CELL_NONLINEAR ? ReceiverModel.NONLINEAR : ReceiverModel.LINEAR;
    }

    @Override
    public int channels(Waveform waveform) {
        return this == TRANSFER_FUNCTION ? waveform.subcarriers() : 1;
    }

    @Override
    public Map<String, String> defaults() {
        return this == TRANSFER_FUNCTION
                ? Map.of("receiver.readout", "master-equation")
                : Map.of("receiver.readout", "master-equation", "estimators", "[coherent-ml]", "bound", "coherent");
    }

    @Override
    public List<DesignRule> rules(Setup setup) {
        return this == TRANSFER_FUNCTION
                ? StillDetuning.rules(setup, CellResponse.of(setup.receiver()))
                : KernelPlan.rules(setup);
    }

    @Override
    public boolean isCostlyToPrepare() {
        return this != TRANSFER_FUNCTION;
    }

    @Override
    public SignalModel prepare(Setup setup) {
        return this == TRANSFER_FUNCTION
                ? new TransferSignal(setup, CellResponse.of(setup.receiver()))
                : new OneCellSignal(setup, this == ONE_CELL_NONLINEAR);
    }
}
