package org.rydchirp.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.cell.CellDescription;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.ParameterKeys;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.TargetList;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** See {@link Point}. */
public final class SweepPoint implements Point {
    private final Document definition;
    private final Vocabulary vocabulary;
    private final TargetList targets;
    private final List<ParameterKeys> parameters;
    private final SceneDraw scenes;
    private final Supplier<Setup> setup;
    private final String hardwareIdentity;
    private final SweepGrid sweep;

    SweepPoint(SweepGrid sweep, Document definition) {
        this.sweep = sweep;
        this.definition = definition;
        vocabulary = sweep.vocabulary();
        targets = definition.get(Keys.TARGETS);
        parameters = vocabulary.keys().parametersOf(definition);
        hardwareIdentity = Setups.identity(definition, vocabulary);
        Supplier<Setup> hardware = new Lazy<>(() -> sweep.hardware(hardwareIdentity, definition));
        scenes = new SceneDraw(definition, parameters, hardware);
        setup = new Lazy<>(() -> withSearch(hardware.get()));
        // Either is checked at once. A task's point builds a radar only if the task asks for it.
        Object unused = definition.task().isPresent() ? task() : setup.get();
    }

    private Setup withSearch(Setup hardware) {
        OptionalInt count = definition.get(Keys.SEARCH_TARGETS);
        Region searched = new Region(definition.get(Keys.SEARCH_RANGE), definition.get(Keys.SEARCH_VELOCITY));
        Setup result = hardware.withRegion(searched).withClutterRemoved(definition.removesClutter());
        result = count.isPresent() ? result.withTargetCount(count.getAsInt()) : result.withUnknownTargetCount();
        // With the hardware's own objects, the copy shares its signal model.
        for (Parameter parameter : hardware.parameters().further()) {
            Object sought = definition.get(vocabulary.keys().known("search." + parameter.name()));
            result = result.withParameter(parameter, (Interval) sought);
        }
        if (result.removesClutter()
                && FrameMeans.byRate(result.waveform().rates()).stream().anyMatch(frames -> frames.length < 2)) {
            throw definition.error(
                    Keys.CLUTTER,
                    "search.clutter: remove takes out what is the same in every frame of a rate, and a rate here has only one frame. Give waveform.repeats, or subtract a --background.");
        }
        return result;
    }

    /** The task that it runs, with its keys' values; none for the radar. */
    public Optional<TrialTask> task() {
        return vocabulary.taskOf(definition).map(task -> configured(TrialTask.class, task));
    }

    @Override
    public Region sceneRegion() {
        return scenes.region;
    }

    @Override
    public List<DesignRule> rules() {
        return Stream.concat(DesignChecks.ofWaveform(this).stream(), DesignChecks.ofReceiver(this).stream())
                .toList();
    }

    @Override
    public SceneBound meanBound(Bound bound) {
        Function<Scene, SceneBound> prepared =
                bound.serves(setup()) ? bound.prepare(setup()) : scene -> bound.evaluate(setup(), scene);
        List<SceneBound> each = sceneRegion().gridCentres().stream()
                .map(place -> prepared.apply(Scene.of(scenes.typical(place))))
                .toList();
        double range =
                each.stream().mapToDouble(one -> one.rangeSd(0)).average().orElseThrow();
        double velocity =
                each.stream().mapToDouble(one -> one.velocitySd(0)).average().orElseThrow();
        return SceneBound.of(new double[] {range}, new double[] {velocity});
    }

    /** The dotted names of the keys that describe the receiver and the waveform, those of its stages too. */
    public List<String> designKeys() {
        return Stream.concat(Keys.in("receiver", "waveform").stream(), vocabulary.keysOf(definition).stream())
                .map(DefinitionKey::name)
                .toList();
    }

    /** The value of a key as a table shows it: a number in SI, Hz or dB, or a text. */
    public Object valueOf(String name) {
        return vocabulary.keys().known(name).cellIn(definition);
    }

    @Override
    public Document definition() {
        return definition;
    }

    @Override
    public Setup setup() {
        return setup.get();
    }

    @Override
    public List<EstimatorChoice> estimators() {
        return List.copyOf(chosen());
    }

    /** The same, as the runner knows them. */
    public List<ChosenEstimator> chosen() {
        if (definition.task().isPresent()) {
            return List.of();
        }
        List<ChosenEstimator> choices = definition.estimators().stream()
                .map(entry -> new ChosenEstimator(entry, definition, vocabulary))
                .sorted(Comparator.comparing(ChosenEstimator::label))
                .toList();
        if (choices.stream().map(ChosenEstimator::label).distinct().count() < choices.size()) {
            throw definition.error(
                    Keys.ESTIMATORS,
                    "two estimators have the same label once 'genie' is added to one. Give each a label of its own.");
        }
        return choices;
    }

    @Override
    public Bound bound() {
        return configured(Bound.class, vocabulary.named(StageKind.BOUND, definition.node(Keys.BOUND)));
    }

    /** A stage with the values that this point gives its keys. */
    public <S> S configured(Class<S> type, S stage) {
        return vocabulary.configured(type, stage, definition);
    }

    public CellDescription cell() {
        return new CellDescription(definition, setup());
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    @Override
    public RateLimits rateLimits() {
        return Setups.limits(definition);
    }

    @Override
    public long trials() {
        return definition.get(Keys.TRIALS);
    }

    @Override
    public long seed() {
        return definition.get(Keys.SEED);
    }

    @Override
    public double snr() {
        return scenes.snr();
    }

    @Override
    public boolean listsTargets() {
        return targets.listed().size() == targets.count();
    }

    /** Whether there are targets, and each is listed with an SNR of its own. */
    public boolean fixesEverySnr() {
        return !targets.listed().isEmpty()
                && targets.listed().stream().allMatch(target -> target.snr().isPresent());
    }

    @Override
    public Scene scene(TrialRandom random) {
        return scenes.scene(random);
    }

    @Override
    public List<String> warnings() {
        return PointWarnings.of(this, () -> sweep.cellWarnings(hardwareIdentity, this), sweep.stageKeys());
    }

    /** A text that is equal for points whose setups are, so that they can share what is prepared for it. */
    public String setupIdentity() {
        List<DefinitionKey<?>> keys = new ArrayList<>(Keys.in("search"));
        keys.addAll(vocabulary.keys().of(vocabulary.bounds()));
        parameters.forEach(each -> keys.add(each.search()));
        return hardwareIdentity + identity(keys);
    }

    /** All that decides this point's trials but for the estimators and the code, as a text that is equal when it is. */
    public String identity() {
        List<DefinitionKey<?>> keys = keysOfTrials();
        keys.removeAll(Keys.HARDWARE);
        return hardwareIdentity + identity(keys) + "task=" + definition.task().orElse("") + " seed=" + seed();
    }

    /** Every key in a section that counts here. */
    private List<DefinitionKey<?>> keysOfTrials() {
        List<DefinitionKey<?>> keys = new ArrayList<>(Keys.all());
        keys.removeIf(key -> key.section().isEmpty());
        keys.addAll(vocabulary.keysOf(definition));
        parameters.forEach(each -> keys.addAll(each.both()));
        return keys;
    }

    private String identity(List<DefinitionKey<?>> keys) {
        return vocabulary.keys().identity(keys, definition);
    }

    /** The keys that make this another setup than the other point's. Captures of one setup have their own targets and seeds. */
    public List<String> keysThatDifferFrom(SweepPoint other) {
        Set<DefinitionKey<?>> keys = new LinkedHashSet<>(keysOfTrials());
        keys.add(Keys.BOUND);
        other.parameters.forEach(each -> keys.addAll(each.both()));
        keys.removeIf(key -> !differs(key, other));
        return keys.stream().map(DefinitionKey::name).toList();
    }

    private boolean differs(DefinitionKey<?> key, SweepPoint other) {
        if (key.equals(Keys.TARGETS)) {
            return targets.count() != other.targets.count();
        }
        // A search key that only follows the scene's says nothing new.
        boolean given = definition.gives(key)
                || other.definition.gives(key)
                || !key.section().equals("search");
        return given && !identity(List.of(key)).equals(other.identity(List.of(key)));
    }
}
