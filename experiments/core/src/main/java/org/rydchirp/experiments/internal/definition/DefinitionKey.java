package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.max;

import java.util.Optional;

/** A dotted key, what an axis calls it, what it does, its kind of value, and its default, if it has one of its own. */
record DefinitionKey<T>(String name, String title, String description, ValueKind<T> kind, Optional<T> standard) {
    Object cell(Node node) {
        return kind.cell().apply(kind.read(name, node));
    }

    /** The cell of its value in a definition, or nothing if it has none. */
    Object cellIn(Document definition) {
        return definition.find(this).map(kind.cell()).orElse("");
    }

    String yaml(Node node) {
        return kind.yaml().apply(kind.read(name, node));
    }

    /** The section that holds it, or nothing at the top level. */
    String section() {
        return name.substring(0, max(0, name.indexOf('.')));
    }
}
