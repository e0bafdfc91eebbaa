package org.rydchirp.experiments.internal.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.TableStore;

/**
 * What the names in a definition may refer to.
 *
 * @param members the stages of each {@link StageKind}, by its type
 * @param unnamed the stages that no definition names, such as impairments
 * @param readout replaces the one that {@code receiver.readout} names, if present
 */
public record Vocabulary(
        Map<Class<?>, List<?>> members,
        List<?> unnamed,
        Optional<ReadoutModel> readout,
        KeyTable keys,
        TableStore tables) {
    public static Vocabulary of(
            Function<StageKind<?>, List<?>> stages, List<?> unnamed, Optional<ReadoutModel> readout, DataFiles files) {
        Map<Class<?>, List<?>> members = new LinkedHashMap<>();
        List<Object> all = new ArrayList<>(unnamed);
        readout.ifPresent(all::add);
        StageKind.ALL.forEach(kind -> members.put(kind.type(), stages.apply(kind)));
        members.values().forEach(all::addAll);
        KeyTable keys = new KeyTable(all, members.getOrDefault(Parameter.class, List.of()), files);
        return new Vocabulary(
                members, unnamed, readout, keys, Receiver.defaults().tables());
    }

    public Vocabulary withTables(TableStore other) {
        return new Vocabulary(members, unnamed, readout, keys, other);
    }

    public DataFiles files() {
        return keys.files;
    }

    public <T> List<T> all(StageKind<T> kind) {
        return members.getOrDefault(kind.type(), List.of()).stream()
                .map(kind.type()::cast)
                .toList();
    }

    public <T> List<String> ids(StageKind<T> kind) {
        return all(kind).stream().map(kind.id()).toList();
    }

    /** The stage that a node names. */
    public <T> T named(StageKind<T> kind, Node name) {
        return name.among(kind.word(), all(kind), kind.id());
    }

    /** A stage with the values that a definition gives its keys. */
    public <S> S configured(Class<S> type, S stage, Document definition) {
        return keys.configured(type, stage, definition);
    }

    public List<EstimatorProvider> estimators() {
        return all(StageKind.ESTIMATOR);
    }

    public List<Bound> bounds() {
        return all(StageKind.BOUND);
    }

    /** The front ends that any point of a definition has. */
    public List<FrontEnd> frontEndsOf(Document definition) {
        return definition.nodes(Keys.MODEL).stream()
                .map(name -> named(StageKind.RECEIVER, name))
                .toList();
    }

    /** Those of them that are installed, which a stored run's need not be. */
    List<FrontEnd> installedFrontEndsOf(Document definition) {
        List<String> named = definition.all(Keys.MODEL);
        return all(StageKind.RECEIVER).stream()
                .filter(each -> named.contains(each.id()))
                .toList();
    }

    /** The task that a definition runs; none for the radar. */
    public Optional<TrialTask> taskOf(Document definition) {
        return definition.task().map(id -> named(StageKind.TASK, definition.node(Keys.TASK)));
    }

    /** The stages that a definition's setups are built from. */
    public List<?> ofSetups(Document definition) {
        List<Object> stages = new ArrayList<>(frontEndsOf(definition));
        stages.addAll(all(StageKind.SCHEDULE));
        readout.ifPresent(stages::add);
        stages.addAll(all(StageKind.NOISE));
        keys.parametersOf(definition).forEach(each -> stages.add(each.parameter()));
        return stages;
    }

    /** The stages' own keys that count at any point of a definition. */
    public List<DefinitionKey<?>> keysOf(Document definition) {
        Stream<List<?>> stages = definition.task().isPresent()
                ? Stream.of(taskOf(definition).stream().toList())
                : Stream.of(ofSetups(definition), unnamed, all(StageKind.METRIC), bounds());
        return keys.of(stages.flatMap(List::stream).toList());
    }
}
