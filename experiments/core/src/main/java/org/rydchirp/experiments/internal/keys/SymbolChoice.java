package org.rydchirp.experiments.internal.keys;

import java.util.List;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.waveform.sensing.Symbols;

/**
 * The value of {@code waveform.symbols}.
 *
 * @param name nothing if the phases are listed
 * @param phases in rad
 */
public record SymbolChoice(String name, List<Double> phases) {
    static ValueKind<SymbolChoice> kind() {
        ValueKind<List<Double>> list = ValueKind.any(Dimension.ANGLE).list(false);
        ValueKind<String> word =
                ValueKind.choice(List.of("chirp", "ones", "qpsk"), ", or a list with a phase for each subcarrier");
        return new ValueKind<>(
                (key, node) -> node instanceof Node.Sequence
                        ? new SymbolChoice("", list.read(key, node))
                        : new SymbolChoice(word.read(key, node), List.of()),
                value -> value.name.isEmpty() ? list.yaml().apply(value.phases) : value.name,
                value -> value.name.isEmpty() ? list.cell().apply(value.phases) : value.name,
                word.shape().or(list.shape()));
    }

    public Symbols symbols(long seed) {
        return switch (name) {
            case "chirp" -> Symbols.chirp();
            case "ones" -> Symbols.ones();
            case "qpsk" -> Symbols.qpsk(seed);
            default ->
                Symbols.of(phases.stream().mapToDouble(Double::doubleValue).toArray());
        };
    }
}
