package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Locale;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.waveform.sensing.Symbols;

/**
 * The value of {@code waveform.symbols}.
 *
 * @param name nothing if the phases are listed
 * @param phases in rad
 */
record SymbolChoice(String name, List<Double> phases) {
    private static final List<String> NAMES = List.of("chirp", "ones", "qpsk");

    static ValueKind<SymbolChoice> kind() {
        ValueKind<List<Double>> list = ValueKind.listOf(ValueKind.any(Dimension.ANGLE));
        return new ValueKind<>(
                (key, node) -> {
                    if (node instanceof Node.Sequence) {
                        return new SymbolChoice("", list.read(key, node));
                    }
                    String allowed =
                            "one of " + String.join(", ", NAMES) + ", or a list with a phase for each subcarrier.";
                    String name = ValueKind.text(key, node, allowed).toLowerCase(Locale.ROOT);
                    if (!NAMES.contains(name)) {
                        throw node.refuse(key, allowed + Nearest.hint(name, NAMES));
                    }
                    return new SymbolChoice(name, List.of());
                },
                value -> value.name.isEmpty() ? list.yaml().apply(value.phases) : value.name,
                value -> value.name.isEmpty() ? list.cell().apply(value.phases) : value.name,
                ValueShape.choice(NAMES).or(list.shape()));
    }

    Symbols symbols(long seed) {
        return switch (name) {
            case "chirp" -> Symbols.chirp();
            case "ones" -> Symbols.ones();
            case "qpsk" -> Symbols.qpsk(seed);
            default ->
                Symbols.of(phases.stream().mapToDouble(Double::doubleValue).toArray());
        };
    }
}
