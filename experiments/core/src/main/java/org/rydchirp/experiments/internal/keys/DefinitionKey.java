package org.rydchirp.experiments.internal.keys;

import static java.lang.Math.max;

import java.util.Optional;
import java.util.function.Function;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;

/**
 * A key of definitions. The built-in ones are in {@link Keys}; {@link KeyAdapters} makes those of stages and estimators.
 *
 * @param name the dotted name
 * @param title what an axis calls it
 * @param standard its default, if it has one of its own
 * @param otherwise its default in a definition, which may follow another key
 */
public record DefinitionKey<T>(
        String name,
        String title,
        String description,
        ValueKind<T> kind,
        Optional<T> standard,
        Function<Document, Optional<T>> otherwise) {
    DefinitionKey(String name, String title, String description, ValueKind<T> kind, Optional<T> standard) {
        this(name, title, description, kind, standard, definition -> standard);
    }

    public T read(Node node) {
        return kind.read(name, node);
    }

    public Object cell(Node node) {
        return kind.cell().apply(read(node));
    }

    /** The cell of its value in a definition, or nothing if it has none. */
    public Object cellIn(Document definition) {
        return definition.find(this).map(kind.cell()).orElse("");
    }

    /** A value in the form in which it is stored. */
    public String yaml(Node node) {
        return kind.yaml().apply(read(node));
    }

    /** The same for its value in a definition, if it has one. */
    public Optional<String> yamlIn(Document definition) {
        return definition.find(this).map(kind.yaml());
    }

    /** Its default as YAML, or nothing. */
    public String standardYaml() {
        return standard.map(kind.yaml()).orElse("");
    }

    /** The unit of a value's cell, or nothing. */
    public String unit(Node node) {
        if (read(node) instanceof Node.Scalar undeclared && cell(node) instanceof Double) {
            return Dimension.writtenIn(undeclared.text())
                    .map(dimension -> dimension.unit)
                    .orElse("");
        }
        return kind.shape().unit();
    }

    /** The section that holds it, or nothing at the top level. */
    public String section() {
        return name.substring(0, max(0, name.indexOf('.')));
    }

    /** The name without its section. */
    public String word() {
        return name.substring(name.indexOf('.') + 1);
    }
}
