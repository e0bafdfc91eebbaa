package org.rydchirp.captures;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rydchirp.physics.internal.support.Fields;

/** What a user has said about a file, as the methods of {@link CaptureReader} describe it, and where warnings go. */
final class ReadOptions extends Fields<ReadOptions> {
    OptionalDouble start = OptionalDouble.empty();
    List<String> channels = List.of();
    Optional<String> variable = Optional.empty();
    Optional<Character> decimalMark = Optional.empty();
    Optional<String> sync = Optional.empty();
    List<String> axes = List.of();
    Optional<Boolean> guardsKept = Optional.empty();
    boolean conjugate;
    Consumer<String> warnings = warning -> {};

    void warn(String warning) {
        warnings.accept(warning);
    }

    /** The name of the variable to look for, with a point between the names of a path. */
    String wanted() {
        return variable.orElse("voltage").replaceFirst("^/", "").replace('/', '.');
    }

    /** For the formats whose data has no name. */
    ReadOptions withoutVariable() {
        variable.ifPresent(name -> warn("--variable has no effect, since this file has no variables."));
        return copy(copy -> copy.variable = Optional.empty());
    }
}
