package org.rydchirp.physics.alkali;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** One species' rows of {@code constants.csv}, which has each constant's source beside it. */
final class ConstantTable {
    private final Map<String, AtomicConstant> rows = new LinkedHashMap<>();

    ConstantTable(String species) {
        try (InputStream in = requireNonNull(ConstantTable.class.getResourceAsStream("constants.csv"))) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                String[] cells = line.split(",", 6);
                if (cells[0].equals(species)) {
                    double value = Double.parseDouble(cells[3]);
                    String source = cells[5].replace("\"", "");
                    rows.put(
                            cells[1] + " " + cells[2], new AtomicConstant(cells[1], cells[2], value, cells[4], source));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    OptionalDouble find(String quantity, String subject) {
        AtomicConstant row = rows.get(quantity + " " + subject);
        return row == null ? OptionalDouble.empty() : OptionalDouble.of(row.value());
    }

    double get(String quantity, String subject) {
        return find(quantity, subject).orElseThrow();
    }

    double get(String quantity) {
        return get(quantity, "");
    }

    List<AtomicConstant> all() {
        return List.copyOf(rows.values());
    }
}
