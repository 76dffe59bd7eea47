package org.chibar.benchmarks.calibration;

import static org.chibar.benchmarks.calibration.Population.graded;
import static org.chibar.benchmarks.calibration.Population.independent;
import static org.chibar.benchmarks.calibration.Population.logistic;
import static org.chibar.benchmarks.calibration.Population.partialCredit;
import static org.chibar.benchmarks.calibration.Population.strata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chibar.core.result.TestType;
import org.chibar.inference.Analysis;

/** The nulls that were chosen to break the defaults, and the alternatives that show their power. */
final class Scenarios {
    private static final Population CORNER = flat(5).withEnds(0.85, 0);
    private static final Population CHECKLIST = logistic(8, 1, 0, 2).withEnds(0.5, 0);

    private final List<Scenario> all = new ArrayList<>();
    private String group = "";

    private Scenarios() {}

    static List<Scenario> all() {
        Scenarios scenarios = new Scenarios();
        scenarios.floors();
        scenarios.power();
        scenarios.questionnaires();
        scenarios.strataAndBlanks();
        scenarios.largeSamples();
        scenarios.margins();
        scenarios.otherModels();
        scenarios.typeA();
        scenarios.plainDesigns();
        return scenarios.all;
    }

    private void floors() {
        group = "floors and ceilings";
        all.add(of("6 coins; floor 80%", "mtp2", coins(6).withEnds(0.8, 0), 500));
        all.add(of(
                "6 items 2PL(0.7 -0.5..1); floor 70%",
                "mtp2", logistic(6, 0.7, -0.5, 1).withEnds(0.7, 0), 500));
        all.add(of("8 items 2PL(1 0..2); floor 50%", "mtp2", CHECKLIST, 1000));
        all.add(of("8 coins; floor 80%", "mtp2", coins(8).withEnds(0.8, 0), 1000));
        all.add(of("6 coins; floor and ceiling 45%", "mtp2", coins(6).withEnds(0.45, 0.45), 1000));
        all.add(of("6x6; floor and ceiling 45%", "tp2", flat(6).withEnds(0.45, 0.45), 400));
        for (String order : List.of("tp2", "stochastic", "pqd", "cc", "rr", "gc")) {
            all.add(of("5x5; floor 85%", order, CORNER, 200));
        }
        all.add(of("8 coins; ceiling 80%", "mtp2", coins(8).withEnds(0, 0.8), 1000));
        all.add(of("4 coins; floor 80%", "mtp2", coins(4).withEnds(0.8, 0), 1500));
        all.add(of("8 coins; floor 80%", "ca", coins(8).withEnds(0.8, 0), 1000));
        all.add(of("8 items 2PL(1 0..2); floor 50%", "ca", CHECKLIST, 1000));
        all.add(of("8 coins; floor 80%", "mtp2", coins(8).withEnds(0.8, 0), 1000)
                .screened()
                .times(1000));
    }

    private void power() {
        group = "power";
        Population six = logistic(6, 1.2, -1, 1);
        Population reversed = logistic(10, item -> item == 9 ? -0.5 : 1.2, -1, 1, 1, 0);
        Stream.of(
                        of("10 items; last slope -0.5", "mtp2", reversed, 500),
                        of("6 items; tilt -x3x4", "mtp2", six.tilted(x -> -x[2] * x[3]), 500),
                        of("6 items; tilt -1.6x1x3x4", "mtp2", six.tilted(x -> -1.6 * x[0] * x[2] * x[3]), 500),
                        of(
                                "8 items; tilt -x4x5",
                                "mtp2",
                                logistic(8, 1.2, -1, 1).tilted(x -> -x[3] * x[4]),
                                1000),
                        of(
                                "12 items; tilt -x6x7",
                                "mtp2",
                                logistic(12, 1.2, -1, 1).tilted(x -> -x[5] * x[6]),
                                2000),
                        of("3x3; rows 0.8 -0.8", "tp2", Population.of(Truths.byRows(0.8, -0.8)), 60),
                        of(
                                "5x5; rows 0.5 0.5 -0.5 -0.5",
                                "tp2",
                                Population.of(Truths.byRows(0.5, 0.5, -0.5, -0.5)),
                                125),
                        of("5x5; rows 0.5 0.5 0.5 -0.5", "tp2", Population.of(Truths.byRows(0.5, 0.5, 0.5, -0.5)), 200),
                        of("two traits of 5 items", "ca", logistic(10, item -> 1.7, -1, 1, 2, 0), 1000),
                        of("two traits of 5 five-level items", "ca", graded(10, 5, 1.5, 2), 300)
                                .times(500),
                        of("10 items; last slope -0.5; 10% blank", "mtp2", reversed.withBlanks(0.1), 500),
                        of("10 items; last slope -0.5", "mtp2", reversed, 500).screened())
                .map(Scenario::alternative)
                .forEach(all::add);
    }

    private void questionnaires() {
        group = "mixtures and guessing";
        for (String order : List.of("mtp2", "ca")) {
            all.add(of("8 items; two classes", order, independent(8, 9, 1).mixedWith(independent(8, 3, 7), 0.2), 600));
            all.add(of("10 items; guessing 25%", order, logistic(10, item -> 2, 0, 2.5, 1, 0.25), 800));
            all.add(of("12 items of which 6 are noise", order, logistic(12, item -> item % 2 * 2, -1, 1, 1, 0), 1000));
            all.add(of("30 coins", order, coins(30), 500).times(1000));
        }
        all.add(of("two traits of 5 items", "mtp2", logistic(10, item -> 1.7, -1, 1, 2, 0), 1000));
        group = "rare categories";
        for (String order : List.of("mtp2", "ca")) {
            all.add(of("10 items; 2% positive", order, independent(10, 49, 1), 2000));
            all.add(of(
                    "6 five-level items; partial credit; floor 40%",
                    order, partialCredit(6, 5, 0.3, 1).withEnds(0.4, 0), 400));
            all.add(of("5 independent five-level items", order, independent(5, 1, 10, 30, 10, 1), 1000)
                    .times(1000));
        }
        all.add(of(
                        "10 five-level items; graded; floor 30%",
                        "ca", graded(10, 5, 0.7, 1).withEnds(0.3, 0), 500)
                .times(500));
        for (String order : List.of("tp2", "stochastic", "pqd", "cr")) {
            all.add(of("6x6; independent", order, independent(2, 1, 60, 2, 30, 1, 1), 300));
            all.add(of("3x3x3; independent", order, independent(3, 10, 3, 1), 300)
                    .times(1000));
        }
    }

    private void strataAndBlanks() {
        group = "unequal strata";
        all.add(Scenario.of(
                group,
                "5 items; n = 2000 30 8",
                "mtp2",
                strata(List.of(coins(5).withEnds(0.7, 0), independent(5, 1, 4), coins(5)), 2000, 30, 8)));
        all.add(Scenario.of(
                group,
                "6 items; n = 1000 40",
                "ca",
                strata(List.of(independent(6, 4, 1), independent(6, 1, 4)), 1000, 40)));
        all.add(Scenario.of(
                group, "5x5; n = 500 20 20", "tp2", strata(List.of(CORNER, flat(5), flat(5)), 500, 20, 20)));
        Population outcome = independent(1, 20, 3, 1, 1);
        all.add(Scenario.of(
                group,
                "4 doses; n = 3000 12 200 5",
                "stochastic",
                strata(Collections.nCopies(4, outcome), 3000, 12, 200, 5)));
        group = "missing values";
        for (String order : List.of("mtp2", "ca")) {
            all.add(of("8 items 2PL(1 0..2); floor 50%; 15% blank", order, CHECKLIST.withBlanks(0.15), 1000));
            all.add(of("8 coins; 30% blank", order, coins(8).withBlanks(0.3), 1000));
        }
        all.add(of(
                        "10 five-level items; graded; 10% blank",
                        "ca", graded(10, 5, 0.5, 1).withBlanks(0.1), 500)
                .times(500));
        all.add(of("5x5; floor 85%; 10% blank", "tp2", CORNER.withBlanks(0.1), 200)
                .times(1000));
        all.add(of("3x3; independent; 5% blank", "tp2", flat(3).withBlanks(0.05), 180));
        all.add(of("3x3; independent; 30% blank", "tp2", flat(3).withBlanks(0.3), 300));
        all.add(of("4 coins; 3% blank", "mtp2", coins(4).withBlanks(0.03), 400));
    }

    /** Where the default turns from the exact test to the large-sample one. */
    private void largeSamples() {
        group = "just large enough";
        for (int perCell : new int[] {16, 25, 100}) {
            for (String order : List.of("tp2", "pqd")) {
                all.add(of("3x3; independent", order, flat(3), 9 * perCell));
                all.add(of("5x5; independent", order, flat(5), 25 * perCell));
            }
            all.add(of("8x8; independent", "tp2", flat(8), 64 * perCell));
            all.add(of("4 coins", "ca", coins(4), 16 * perCell).times(1000));
            all.add(of("6 coins", "mtp2", coins(6), 64 * perCell));
            all.add(of("6 coins; floor and ceiling 25%", "mtp2", coins(6).withEnds(0.25, 0.25), 128 * perCell));
        }
    }

    private void margins() {
        group = "orders on margins";
        for (int cases : new int[] {30, 100, 300, 1500}) {
            for (String order : List.of("ordered-margins", "ordered-means")) {
                all.add(of("5x5; independent", order, flat(5), cases));
                all.add(of("5x5; floor 85%", order, CORNER, cases));
                all.add(of("4 waves; floor 80%", order, coins(4).withEnds(0.8, 0), cases));
            }
            all.add(of("5x5; floor 85%", "ordered-margins", CORNER, cases).typeA());
            all.add(of("5x5; independent", "ordered-margins", flat(5), cases).typeA());
            all.add(of("5x5; floor 85%", "marginal-homogeneity", CORNER, cases));
            all.add(of(
                            "4 waves; 10% blank",
                            "ordered-margins", coins(4).withEnds(0.3, 0.3).withBlanks(0.1), cases)
                    .times(1000));
            all.add(of("4x4; independent and skewed", "diff(mean(x2 | x1)) >= 0", independent(2, 8, 4, 2, 1), cases)
                    .times(1000));
        }
    }

    private void otherModels() {
        group = "rc";
        // The defaults under rc are always the exact tests, so its slow fit is left out.
        UnaryOperator<Analysis> rc = analysis -> analysis.model("rc").option("with-fit", "never");
        all.add(of("5x5; floor 85%", "tp2", CORNER, 200).with(rc));
        all.add(of("4x4; independent", "tp2", flat(4), 400).with(rc));
        all.add(of("4x4; independent", "tp2", flat(4), 400).typeA().with(rc));
        group = "fixed margins";
        // In a sparse table the default is monte-carlo, or else exact, which lists the same law at far greater cost.
        UnaryOperator<Analysis> sampled =
                analysis -> analysis.model("fixed-margins").nulls("monte-carlo").option("draws", 19);
        all.add(of("4x4; floor 80%", "tp2", flat(4).withEnds(0.8, 0), 60)
                .with(sampled)
                .times(300));
        all.add(of("3x3; floor 80%", "tp2", flat(3).withEnds(0.8, 0), 100)
                .with(sampled)
                .times(300));
        all.add(of("3x3; independent", "tp2", flat(3), 270)
                .with(analysis -> analysis.model("fixed-margins"))
                .times(1000));
        group = "latent classes";
        UnaryOperator<Analysis> threeClasses =
                analysis -> analysis.model("latent-class").option("classes", 3).option("starts", 20);
        all.add(of(
                        "6 items; floor 60% and two classes",
                        "stochastic", Population.of(Truths.twoClasses()).withEnds(0.6, 0), 500)
                .with(threeClasses)
                .times(200));
        all.add(of("6 coins; floor 80%", "stochastic", coins(6).withEnds(0.8, 0), 500)
                .with(threeClasses)
                .times(1000));
        all.add(of("6 items; two classes", "stochastic", Population.of(Truths.twoClasses()), 500)
                .with(threeClasses)
                .times(500));
        all.add(of("6 coins; floor and ceiling 40%", "stochastic", coins(6).withEnds(0.4, 0.4), 500)
                .with(threeClasses)
                .times(200));
        all.add(of("6 items; 10% positive", "stochastic", independent(6, 9, 1), 500)
                .typeA()
                .with(analysis -> threeClasses.apply(analysis).option("draws", 19))
                .times(500));
    }

    /** Type A's null is independence, so a floor can only be in each variable by itself. */
    private void typeA() {
        group = "type A under floors";
        Stream.of(
                        of("8 items; 5% positive", "mtp2", independent(8, 19, 1), 500),
                        of("4 items; 10% positive", "mtp2", independent(4, 9, 1), 200),
                        of(
                                "30 items; 3% positive; 10% blank",
                                "ca", independent(30, 32, 1).withBlanks(0.1), 1000),
                        of("10 five-level items; 70% lowest", "ca", independent(10, 70, 15, 8, 5, 2), 300),
                        of("20 coins", "mtp2", coins(20), 2000),
                        of("5x5; 85% lowest", "tp2", independent(2, 85, 6, 4, 3, 2), 200),
                        of(
                                        "5x5; 85% lowest; 3% blank",
                                        "tp2", independent(2, 85, 6, 4, 3, 2).withBlanks(0.03), 200)
                                .times(1000),
                        of("5x5; 50% lowest", "tp2", independent(2, 4, 1, 1, 1, 1), 900),
                        of("3x3; 80% lowest", "pqd", independent(2, 8, 1, 1), 1300),
                        of("3x3; 20% blank", "tp2", flat(3).withBlanks(0.2), 200))
                .map(Scenario::typeA)
                .forEach(all::add);
    }

    /** The designs in which the methods are compared. */
    private void plainDesigns() {
        group = "plain designs";
        for (StudySetting setting : StudySettings.all()) {
            if (setting.model().equals("multinomial")) {
                Scenario b = Scenario.of(group, setting.key().replace(",", "; "), setting.order(), setting::draw)
                        .times(1000);
                all.add(setting.truth().isNull(TestType.B) ? b : b.alternative().times(500));
                if ((setting.order().equals("pqd") || setting.cells() == 64)
                        && !(setting.margins().equals("even") && setting.cases() == 50 * setting.cells())) {
                    // Type A is then by permutation, which is exact, and slow for these.
                    continue;
                }
                if (setting.truth() == StudySetting.Truth.INDEPENDENCE) {
                    all.add(b.typeA());
                } else if (setting.truth() == StudySetting.Truth.INSIDE && setting.cases() < 50 * setting.cells()) {
                    all.add(b.typeA().alternative().times(200));
                }
            }
        }
    }

    private Scenario of(String name, String hypothesis, Population population, int cases) {
        return Scenario.of(group, name + "; n = " + cases, hypothesis, population.sample(cases));
    }

    private static Population coins(int count) {
        return independent(count, 1, 1);
    }

    private static Population flat(int size) {
        return independent(2, DoubleStream.generate(() -> 1).limit(size).toArray());
    }
}
