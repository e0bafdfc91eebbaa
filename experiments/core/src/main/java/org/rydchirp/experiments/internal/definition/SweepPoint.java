package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

/** See {@link Point}. */
public final class SweepPoint implements Point {
    private final Document definition;
    private final Vocabulary vocabulary;
    private final Setup setup;

    /** The stages' keys that count at any point of its sweep. */
    private final List<Key<?>> keysOfSweep;

    private final Region drawn;
    private final TargetList targets;
    private final double powerSpread;
    private final Supplier<Double> snr;

    /** The dB by which the receiver favours a target's place over the mean of the scene's region, at one echo field. */
    private final ToDoubleFunction<Target> favour;

    private final Supplier<List<String>> cellWarnings;

    SweepPoint(
            Document definition,
            Vocabulary vocabulary,
            Setup hardware,
            Supplier<List<String>> cellWarnings,
            List<Key<?>> keysOfSweep) {
        this.cellWarnings = cellWarnings;
        this.keysOfSweep = keysOfSweep;
        this.definition = definition;
        this.vocabulary = vocabulary;
        drawn = new Region(definition.get(Keys.RANGE), definition.get(Keys.VELOCITY));
        targets = definition.get(Keys.TARGETS);
        powerSpread = definition.get(Keys.POWER_SPREAD);
        OptionalInt count = definition.find(Keys.SEARCH_TARGETS).orElse(OptionalInt.of(targets.count()));
        setup = (count.isPresent() ? hardware.withTargetCount(count.getAsInt()) : hardware.withUnknownTargetCount())
                .withClutterRemoved(definition.removesClutter())
                .withRegion(new Region(
                        definition.find(Keys.SEARCH_RANGE).orElse(drawn.range()),
                        definition.find(Keys.SEARCH_VELOCITY).orElse(drawn.velocity())));
        if (setup.removesClutter()
                && FrameMeans.byRate(setup.waveform().rates()).stream().anyMatch(frames -> frames.length < 2)) {
            throw definition
                    .node(Keys.CLUTTER)
                    .error(
                            "search.clutter: remove takes out what is the same in every frame of a rate, and a rate here has only one frame. Give waveform.repeats, or subtract a --background.");
        }
        Setup ofScenes = hardware.withRegion(drawn);
        snr = new Lazy<>(
                () -> definition.find(Keys.ECHO_FIELD).map(ofScenes::snrOf).orElseGet(() -> definition.get(Keys.SNR)));
        Supplier<Double> mean = new Lazy<>(() -> ofScenes.snrOf(1));
        favour = target ->
                hardware.signalModel().amplitudePerField().isEmpty() ? 0 : hardware.snrOf(1, target) - mean.get();
    }

    @Override
    public Region sceneRegion() {
        return drawn;
    }

    @Override
    public List<DesignRule> rules() {
        return Stream.concat(DesignChecks.ofWaveform(this).stream(), DesignChecks.ofReceiver(this).stream())
                .toList();
    }

    @Override
    public SceneBound meanBound(Bound bound) {
        Function<Scene, SceneBound> prepared =
                bound.serves(setup) ? bound.prepare(setup) : scene -> bound.evaluate(setup, scene);
        List<SceneBound> each = drawn.gridCentres().stream()
                .map(target -> prepared.apply(Scene.of(target.withSnr(snr() + favour.applyAsDouble(target)))))
                .toList();
        return SceneBound.of(
                new double[] {
                    each.stream().mapToDouble(one -> one.rangeSd(0)).average().orElseThrow()
                },
                new double[] {
                    each.stream()
                            .mapToDouble(one -> one.velocitySd(0))
                            .average()
                            .orElseThrow()
                });
    }

    /** The dotted names of the keys that describe the receiver and the waveform, those of its stages too. */
    public List<String> designKeys() {
        return Stream.concat(
                        Keys.all().stream()
                                .filter(key -> Set.of("receiver", "waveform").contains(key.section()))
                                .map(DefinitionKey::name),
                        stageKeys().stream().map(Key::name))
                .toList();
    }

    /** The value of one of those as a table shows it: a number in SI, Hz or dB, or a text. */
    public Object valueOf(String name) {
        Node unplaced = new Node.Scalar("", "");
        return stageKeys().stream()
                .filter(key -> key.name().equals(name))
                .findFirst()
                .map(key -> vocabulary.keys().cell(name, new Node.Scalar(StageKeys.yaml(key, definition), "")))
                .orElseGet(() -> Keys.named(name, unplaced).cellIn(definition));
    }

    @Override
    public Document definition() {
        return definition;
    }

    @Override
    public Setup setup() {
        return setup;
    }

    @Override
    public List<EstimatorChoice> estimators() {
        return List.copyOf(chosen());
    }

    /** The same, as the runner knows them. */
    public List<ChosenEstimator> chosen() {
        List<ChosenEstimator> choices = definition.estimators().stream()
                .map(entry -> new ChosenEstimator(entry, definition, vocabulary))
                .sorted(Comparator.comparing(ChosenEstimator::label))
                .toList();
        if (choices.stream().map(ChosenEstimator::label).distinct().count() < choices.size()) {
            throw definition
                    .node(Keys.ESTIMATORS)
                    .error(
                            "two estimators have the same label once 'genie' is added to one. Give each a label of its own.");
        }
        return choices;
    }

    @Override
    public Bound bound() {
        return configured(Bound.class, definition.node(Keys.BOUND).among("bound", vocabulary.bounds(), Bound::id));
    }

    /** A stage with the values that this point gives its keys. */
    public <S> S configured(Class<S> type, S stage) {
        return StageKeys.configured(type, stage, definition);
    }

    public CellDescription cell() {
        return new CellDescription(definition, setup);
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    private List<Key<?>> stageKeys() {
        return vocabulary.keys().inUse(List.of(setup.receiver().frontEnd()));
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
        return snr.get();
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
        Scene scene = Scene.random(targets.count(), drawn, snr(), powerSpread, random.stream("scene"));
        return Scene.of(IntStream.range(0, targets.count())
                .mapToObj(k -> {
                    Target fallback = scene.targets().get(k);
                    if (!listsTargets()) {
                        return fallback.withSnr(fallback.snr() + favour.applyAsDouble(fallback));
                    }
                    TargetList.Listed listed = targets.listed().get(k);
                    Target placed = Target.of(listed.range(), listed.velocity())
                            .withPhase(listed.phase().orElse(fallback.phase()));
                    return placed.withSnr(listed.snr().orElseGet(() -> fallback.snr() + favour.applyAsDouble(placed)));
                })
                .toList());
    }

    @Override
    public List<String> warnings() {
        return Stream.of(
                        cellWarnings.get(),
                        Validity.ofEchoes(definition, setup.receiver()),
                        PointWarnings.targetsOutsideSearch(this),
                        PointWarnings.settingsWithoutEffect(this, keysOfSweep))
                .flatMap(List::stream)
                .toList();
    }

    /** A text that is equal for points whose setups are, so that they can share what is prepared for it. */
    public String setupIdentity() {
        return Setups.identity(definition, vocabulary)
                + stageValues(vocabulary.bounds().stream().flatMap(bound -> StageKeys.of(bound).stream())) + " "
                + setup.region() + " " + setup.targetCount() + " " + setup.removesClutter() + "\n";
    }

    /** All that decides this point's setup, scenes and noise, as a text that is equal when they are. */
    public String identity() {
        return setupIdentity() + DefinitionWriter.identity(definition, "scene") + stageValues(stageKeys().stream())
                + "seed=" + seed();
    }

    private String stageValues(Stream<Key<?>> keys) {
        return keys.map(key -> key.name() + "=" + StageKeys.yaml(key, definition) + " ")
                .collect(joining());
    }

    /** The keys that make this another setup than the other point's. Captures of one setup have their own targets and seeds. */
    public List<String> keysThatDifferFrom(SweepPoint other) {
        Stream<String> builtIn = Keys.all().stream()
                .filter(key -> !key.section().isEmpty() || key.name().equals(Keys.BOUND.name()))
                .filter(key -> key.name().equals(Keys.TARGETS.name())
                        ? targets.count() != other.targets.count()
                        : !DefinitionWriter.cell(definition, key).equals(DefinitionWriter.cell(other.definition, key)))
                .map(DefinitionKey::name);
        return Stream.concat(
                        builtIn,
                        stageKeys().stream()
                                .filter(key ->
                                        !StageKeys.yaml(key, definition).equals(StageKeys.yaml(key, other.definition)))
                                .map(Key::name))
                .toList();
    }
}
