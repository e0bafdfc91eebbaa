package org.rydchirp.experiments.internal.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;

/** The paper's claims, each with the rule that it is judged by. */
final class Claims {
    private final Evidence evidence;
    private final Point base;

    /** The rates of the schedules that most claims compare. */
    private final double[] dual;

    private final double[] uniform;
    private final double[] edge;

    Claims(Results results) {
        evidence = new Evidence(results);
        base = evidence.base;
        dual = evidence.rates(Schedules.DC, 2);
        uniform = evidence.rates(Schedules.MC_UD, 16);
        edge = evidence.rates(Schedules.MC_ED, 16);
    }

    Table table() {
        List<Claim> claims = List.of(
                oneRate(), gain(), order(), factors(), twoRates(), edges(), conditioning(), moreRates(), bound());
        return Table.of("claims", Claim.COLUMNS, claims.stream().map(Claim::row).toList())
                .withMainColumns("verdict", "statement");
    }

    private Claim oneRate() {
        double max = base.rateLimits().max();
        ToDoubleFunction<Bound> rangeSd = bound -> Evidence.rangeBound(bound, base, new double[] {max, max, max});
        return new Claim(
                        "one-rate",
                        "One chirp rate cannot separate delay from Doppler (Remark 1).",
                        "With three frames of one rate, the closed-form and the exact range bound are infinite.",
                        "Each trace has an unknown phase of its own, as in the paper. With the phase known across traces the bound is finite.",
                        "With one chirp rate, the paper's bound on range is #1. An estimator that also used the phase across frames would have a bound of #3 m.")
                .above(
                        "closed-form bound in m",
                        Measured.exact(rangeSd.applyAsDouble(Bounds.CLOSED_FORM)),
                        Double.MAX_VALUE)
                .above("exact bound in m", Measured.exact(rangeSd.applyAsDouble(Bounds.EXACT)), Double.MAX_VALUE)
                .note("coherent bound in m", rangeSd.applyAsDouble(Bounds.COHERENT));
    }

    private Claim gain() {
        Claim claim = genieAided(
                "multi-chirp-gain",
                "Multi-chirp is up to two orders of magnitude more accurate than single-chirp.",
                "At 20 dB, the genie-aided NRMSE of sc is over 100 times that of mc-ed, in range and in velocity.",
                "The gain is set by how close the two rates of sc are; we read the paper's 1e-3 as relative.",
                "A single chirp has #1 times the range error of edge rates, and #2 times their velocity error.");
        return ratios(claim, "sc / mc-ed", evidence.atSnr("sc", 20, true), evidence.atSnr("mc-ed", 20, true), 100, 100);
    }

    private Claim order() {
        Claim claim = genieAided(
                "schedule-order",
                "Edge rates (mc-ed) beat uniform ones (mc-ud), which beat two rates (dc).",
                "At 20 dB, each genie-aided NRMSE ratio is above 1, in range and in velocity.",
                "As in the paper, dc sends 2 frames and the others 16.",
                "Uniform rates have #1 times the range error of edge rates, and two rates have #3 times that of uniform ones. In velocity the factors are #2 and #4.");
        ratios(claim, "mc-ud / mc-ed", evidence.atSnr("mc-ud", 20, true), evidence.atSnr("mc-ed", 20, true), 1, 1);
        ratios(claim, "dc / mc-ud", evidence.atSnr("dc", 20, true), evidence.atSnr("mc-ud", 20, true), 1, 1);
        double[] longDual = base.setup().waveform().withRates(dual).repeated(8).rates();
        return claim.note("range bound of dc at equal duration / mc-ed", overEdgeBound(longDual));
    }

    private double overEdgeBound(double[] rates) {
        return Evidence.rangeBound(Bounds.CLOSED_FORM, base, rates)
                / Evidence.rangeBound(Bounds.CLOSED_FORM, base, edge);
    }

    private Claim factors() {
        Optional<Summary> worse = evidence.withTargets("mc-ud", 3);
        Optional<Summary> better = evidence.withTargets("mc-ed", 3);
        Claim claim = genieAided(
                "edge-gain",
                "Edge rates beat uniform ones about 2.5-fold in range and 4-fold in velocity.",
                "With three targets, the genie-aided NRMSE ratio is above 80 % of each stated factor: 2 in range and 3.2 in velocity.",
                "",
                "Edge rates gain a factor of #1 in range and #2 in velocity. The bounds themselves differ by #3 and #4.");
        return ratios(claim, "mc-ud / mc-ed", worse, better, 2, 3.2)
                .note("range bounds", Evidence.bound(worse, Summary::range) / Evidence.bound(better, Summary::range))
                .note(
                        "velocity bounds",
                        Evidence.bound(worse, Summary::velocity) / Evidence.bound(better, Summary::velocity));
    }

    private Claim twoRates() {
        return new Claim(
                        "two-rates",
                        "Two chirp rates are enough for unambiguous estimates (Remark 2).",
                        "With dc at 20 dB, fewer than a quarter of the targets are outliers, with the association known and from the tones alone.",
                        "The paper does not say how tones are assigned to targets; the blind figure is that of our consensus rule. An estimator that uses the phase, such as coherent-ml, does not need the association.",
                        "With two rates, %1 of the targets are outliers if it is known which tone is whose, and %2 if it is not.")
                .below("outlier share, association known", Evidence.outliers(evidence.atSnr("dc", 20, true)), 0.25)
                .below("outlier share, tones alone", Evidence.outliers(evidence.atSnr("dc", 20, false)), 0.25);
    }

    private Claim edges() {
        RateLimits limits = base.rateLimits();
        double[] packed = new double[16];
        Arrays.setAll(packed, p -> limits.min() + p * limits.step());
        return new Claim(
                        "edge-conditioning",
                        "Rates at the two edges minimise the condition number (Theorem 1).",
                        "For 16 rates, the condition number of mc-ed is below that of mc-ud, and below that of 16 rates packed at the lower edge.",
                        "The condition number is taken in SI units, as in the paper. What edge rates nearly minimise is the range bound.",
                        "Uniform rates have #1 times the condition number of edge rates. Rates packed at the lower edge have #2 times it, though their bound on range is #3 times as large.")
                .above("mc-ud / mc-ed", Evidence.conditionRatio(uniform, edge), 1)
                .above("packed / mc-ed", Evidence.conditionRatio(packed, edge), 1)
                .note("range bound, packed / mc-ed", overEdgeBound(packed));
    }

    private Claim conditioning() {
        return new Claim(
                        "more-rates-conditioning",
                        "More chirp rates lower the condition number, below that of two rates too.",
                        "The condition number of mc-ed is lower with 32 rates than with 2, and with 16 rates both mc-ed and mc-ud are below dc.",
                        "Nothing that we chose.",
                        "Two edge rates have #1 times the condition number of 32, and the dual chirp has #2 times that of 16 edge rates.")
                .above("mc-ed, 2 rates / 32 rates", twoOver32(Schedules.MC_ED), 1)
                .above("dc / mc-ed", Evidence.conditionRatio(dual, edge), 1)
                .above("dc / mc-ud", Evidence.conditionRatio(dual, uniform), 1)
                .note(
                        "within mc-ud it does fall, 2 rates / 32 rates",
                        twoOver32(Schedules.MC_UD).value());
    }

    private Measured twoOver32(Schedule schedule) {
        return Evidence.conditionRatio(evidence.rates(schedule, 2), evidence.rates(schedule, 32));
    }

    private Claim moreRates() {
        Claim claim = genieAided(
                "more-rates-error",
                "The error falls as the number of chirp rates grows.",
                "For mc-ud and mc-ed, the genie-aided NRMSE with 2 rates is above that with 32, in range and in velocity.",
                "As in the paper, more rates also make the burst longer.",
                "Going from 2 rates to 32 divides the range error by #1 for uniform rates, and by #3 for edge rates.");
        for (String schedule : List.of("mc-ud", "mc-ed")) {
            Optional<Summary> few = evidence.row("chirps", schedule, "waveform.frames", 2, true);
            Optional<Summary> many = evidence.row("chirps", schedule, "waveform.frames", 32, true);
            ratios(claim, schedule + " 2 rates / 32 rates", few, many, 1, 1);
        }
        return claim;
    }

    private Claim bound() {
        Claim claim = genieAided(
                "omp-near-bound",
                "Orthogonal matching pursuit (OMP) approaches the Cramér-Rao bound.",
                "The genie-aided NRMSE of mc-ed is less than twice its bound, in range and in velocity, at 20 dB and at 40 dB.",
                "",
                "Its range error is #1 times its bound at 20 dB, and #3 times at 40 dB.");
        for (int snr : List.of(20, 40)) {
            Optional<Summary> row = evidence.atSnr("mc-ed", snr, true);
            claim.below("range NRMSE / bound at " + snr + " dB", Evidence.overBound(row, Summary::range), 2);
            claim.below("velocity NRMSE / bound at " + snr + " dB", Evidence.overBound(row, Summary::velocity), 2);
        }
        return claim;
    }

    /** A claim that is judged on genie-aided errors. It says so in its finding, and among the choices that it depends on. */
    private static Claim genieAided(String id, String statement, String rule, String dependsOn, String finding) {
        String ourSetup =
                " The frame duration, sampling and reference field are our choices, and so is the genie's association: the paper gives none.";
        return new Claim(
                id,
                statement,
                rule,
                (dependsOn + ourSetup).strip(),
                finding + " The estimator was told which tone is whose (genie-aided).");
    }

    private static Claim ratios(
            Claim claim,
            String what,
            Optional<Summary> worse,
            Optional<Summary> better,
            double range,
            double velocity) {
        return claim.above(what + " in range", Evidence.ratio(worse, better, Summary::range), range)
                .above(what + " in velocity", Evidence.ratio(worse, better, Summary::velocity), velocity);
    }
}
