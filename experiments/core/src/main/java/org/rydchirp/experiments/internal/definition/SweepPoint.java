package org.rydchirp.experiments.internal.definition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.definition.Point;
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
    private final Region searched;
    private final OptionalInt targetCount;
    private final Supplier<Setup> setup;
    private final Supplier<List<String>> cellWarnings;

    /** The stages' keys that count at any point of its sweep. */
    private final List<DefinitionKey<?>> keysOfSweep;

    SweepPoint(
            Document definition,
            Vocabulary vocabulary,
            Supplier<Setup> hardware,
            Supplier<List<String>> cellWarnings,
            List<DefinitionKey<?>> keysOfSweep) {
        this.definition = definition;
        this.vocabulary = vocabulary;
        this.cellWarnings = cellWarnings;
        this.keysOfSweep = keysOfSweep;
        targets = definition.get(Keys.TARGETS);
        parameters = vocabulary.keys().parametersOf(definition);
        scenes = new SceneDraw(definition, parameters, hardware);
        searched = new Region(definition.get(Keys.SEARCH_RANGE), definition.get(Keys.SEARCH_VELOCITY));
        targetCount = definition.get(Keys.SEARCH_TARGETS);
        setup = new Lazy<>(() -> withSearch(hardware.get()));
        // A radar is checked at once. A task's point builds one only if the task asks for it.
        if (definition.task().isEmpty()) {
            var unused = setup.get();
        }
    }

    private Setup withSearch(Setup hardware) {
        Setup result = targetCount.isPresent()
                ? hardware.withTargetCount(targetCount.getAsInt())
                : hardware.withUnknownTargetCount();
        result = result.withClutterRemoved(definition.removesClutter()).withRegion(searched);
        // The hardware's own objects, so that the copy shares its signal model.
        Map<String, Interval> sought = sought();
        for (Parameter parameter : hardware.parameters().further()) {
            result = result.withParameter(parameter, requireNonNull(sought.get(parameter.name())));
        }
        if (result.removesClutter()
                && FrameMeans.byRate(result.waveform().rates()).stream().anyMatch(frames -> frames.length < 2)) {
            throw definition.error(
                    Keys.CLUTTER,
                    "search.clutter: remove takes out what is the same in every frame of a rate, and a rate here has only one frame. Give waveform.repeats, or subtract a --background.");
        }
        return result;
    }

    private Map<String, Interval> sought() {
        Map<String, Interval> sought = new TreeMap<>();
        parameters.forEach(keys -> sought.put(keys.name(), keys.sought(definition)));
        return sought;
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
        return PointWarnings.of(this, cellWarnings, keysOfSweep);
    }

    /** A text that is equal for points whose setups are, so that they can share what is prepared for it. */
    public String setupIdentity() {

        return Setups.identity(definition, vocabulary)
                + identity(vocabulary.keys().of(vocabulary.bounds()))
                + List.of(searched, sought(), targetCount, definition.removesClutter()) + "\n";
    }

    /** All that decides this point's trials but for the estimators and the code, as a text that is equal when it is. */
    public String identity() {
        List<DefinitionKey<?>> keys = new ArrayList<>(Keys.in("scene"));
        keys.addAll(vocabulary.keysOf(definition));
        parameters.forEach(each -> keys.add(each.scene()));
        return setupIdentity() + identity(keys) + "task=" + definition.task().orElse("") + " seed=" + seed();
    }

    private String identity(List<DefinitionKey<?>> keys) {
        return vocabulary.keys().identity(keys, definition);
    }

    /** The keys that make this another setup than the other point's. Captures of one setup have their own targets and seeds. */
    public List<String> keysThatDifferFrom(SweepPoint other) {
        List<DefinitionKey<?>> keys = new ArrayList<>(Keys.in("receiver", "waveform", "scene", "search"));
        keys.add(Keys.BOUND);
        keys.addAll(vocabulary.keysOf(definition));
        vocabulary.keys().parameters().forEach(each -> keys.addAll(each.both()));
        return keys.stream()
                .filter(key -> differs(key, other))
                .map(DefinitionKey::name)
                .toList();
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
