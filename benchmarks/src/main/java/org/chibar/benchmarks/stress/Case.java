package org.chibar.benchmarks.stress;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;

/** One random request, fitted by default and again by rivals. It depends on the seed, the model and its number alone. */
final class Case {
    /** A rival must lower G² by this much, which would show in a report. */
    private static final double BEATEN = 1e-3;

    /** Both fits may break a constraint by the tolerance, which is worth about this much per case. */
    private static final double BEATEN_PER_CASE = 1e-8;

    private static final Map<String, Integer> FURTHER_STARTS =
            Map.of("rc", 200, "latent-class", 100, "fixed-margins", 6);

    private static final int[][] SHAPES = {
        {2, 2},
        {2, 4},
        {2, 6},
        {3, 3},
        {3, 4},
        {4, 3},
        {4, 4},
        {5, 3},
        {5, 5},
        {2, 2, 2},
        {2, 3, 2},
        {3, 3, 3},
        {2, 2, 2, 2}
    };
    /** pqd ties the profiles to the class sizes, which makes a fit thirty times dearer, so it is drawn seldom. */
    private static final List<String> LATENT_ORDERS = Stream.concat(
                    Collections.nCopies(6, List.of("none", "stochastic", "tp2", "hazard", "double-monotonicity"))
                            .stream()
                            .flatMap(List::stream),
                    Stream.of("pqd"))
            .toList();

    private static final List<String> TERMS = List.of(
            "kappa(x0, x1) >= 0.4",
            "diff(kappa(x0, x1 | x2, weights=quadratic), x2) >= 0",
            "kappa(x0, x1) == kappa(x1, x2)",
            "gamma(x0, x1) >= gamma(x0, x2) >= 0",
            "tau(x0, x1 | x2) ~ 1",
            "somers(x1 | x0) <= 0.1",
            "superiority(x1 | x0) >= 0.5",
            "alpha(x0, x1, x2) >= 0.6",
            "loevinger(x0, x1, x2) >= 0.4",
            "loevinger(x0, x1) <= loevinger(x1, x2)",
            "cdf(x1 | x0)[1, 1] / cdf(x1 | x0)[1, 2] >= 2");

    private final String model;
    private final String order;
    private final RandomTables.Kind kind;
    private final Table table;
    private final Analysis analysis;

    Case(String model, int index, UniformRandomProvider random, Context context) {
        List<String> orders = orders(model, context);
        boolean complete = model.equals("rc") || model.equals("fixed-margins") || model.equals("capture-recapture");
        this.model = model;
        this.order = orders.get(index % orders.size());
        this.kind = List.of(RandomTables.Kind.values())
                .get(index / orders.size() % (model.equals("fixed-margins") ? 2 : complete ? 3 : 4));
        Table drawn = RandomTables.draw(layout(random, context), kind, random);
        if (model.equals("capture-recapture")) {
            double[] counts = drawn.cellCounts();
            counts[0] = 0;
            drawn = Table.of(drawn.layout(), counts);
        }
        this.table = drawn;
        Analysis chosen = model.equals("terms")
                ? Analysis.of(table, context).hypothesis(order)
                : Analysis.of(table, context).model(model).order(order);
        this.analysis = model.equals("latent-class") ? chosen.option("classes", 2 + random.nextInt(2)) : chosen;
    }

    /** What went wrong, if anything did. */
    Optional<String> fault() {
        Fit fit;
        try {
            fit = analysis.fit();
        } catch (RuntimeException e) {
            // A term whose denominator is 0 in the data is refused rightly.
            return Optional.of("failed: " + e.getMessage())
                    .filter(unused -> !(e instanceof InputException refusal
                            && refusal.message().code().equals("undefined-term")));
        }
        return rivals(fit).entrySet().stream()
                .flatMap(rival -> attempt(rival.getValue())
                        .filter(other -> loss(other) < loss(fit) - BEATEN - BEATEN_PER_CASE * table.total())
                        .map(other -> "beaten by " + rival.getKey() + ": " + loss(other) + " against " + loss(fit))
                        .stream())
                .findFirst();
    }

    /** What the fit minimizes. */
    private static double loss(Fit fit) {
        return conditional(fit).map(logLikelihood -> -2 * logLikelihood).orElse(fit.deviance());
    }

    private static Optional<Double> conditional(Fit fit) {
        return fit.quantities().stream()
                .filter(each -> each.key().equals("conditionalLogLikelihood"))
                .map(Quantity::value)
                .findAny();
    }

    /** A conditional likelihood that was sampled cannot be compared, so it has no rival. */
    private Map<String, Analysis> rivals(Fit fit) {
        Map<String, Analysis> rivals = new TreeMap<>();
        if (Set.of("multinomial", "terms", "capture-recapture").contains(model)) {
            rivals.put(
                    "a second solver",
                    analysis.solver(
                                    fit.provenance().solver().equals("interior-point")
                                            ? "fisher-scoring"
                                            : "interior-point")
                            .set(OptionKey.STARTS, 1));
        }
        if ((!model.equals("fixed-margins") || conditional(fit).isPresent())
                && fit.certificate().dualityGap().isEmpty()
                && fit.deviance() > BEATEN) {
            rivals.put(
                    "further starts", analysis.seed(2).set(OptionKey.STARTS, FURTHER_STARTS.getOrDefault(model, 16)));
        }
        return rivals;
    }

    private static Optional<Fit> attempt(Analysis rival) {
        try {
            return Optional.of(rival.fit());
        } catch (ChibarException noAnswer) {
            return Optional.empty();
        }
    }

    private static List<String> orders(String model, Context context) {
        return switch (model) {
            case "multinomial" ->
                context.plugins().orders(Options.none()).stream()
                        .map(Hypothesis::name)
                        .filter(name -> !name.equals("double-monotonicity"))
                        .toList();
            case "terms" -> TERMS;
            case "rc" -> List.of("none", "tp2");
            case "fixed-margins" -> List.of("ll", "gg", "cc", "lg", "lc");
            case "capture-recapture" -> List.of("mtp2", "independence");
            case "latent-class" -> LATENT_ORDERS;
            default -> throw new IllegalArgumentException(model);
        };
    }

    private Layout layout(UniformRandomProvider random, Context context) {
        if (model.equals("terms")) {
            int levels = 2 + random.nextInt(3);
            return layout(new int[] {levels, levels, levels});
        }
        if (model.equals("latent-class") || model.equals("capture-recapture")) {
            int levels = model.equals("latent-class") && random.nextInt(4) == 0 ? 3 : 2;
            return layout(IntStream.generate(() -> levels)
                    .limit(levels == 3 ? 3 : 4 + random.nextInt(2))
                    .toArray());
        }
        if (model.equals("fixed-margins") && random.nextInt(4) == 0) {
            List<Variable> variables =
                    layout(new int[] {2, 2 + random.nextInt(2), 3}).variables();
            return Layout.stratified(variables.subList(0, 1), variables.subList(1, 3));
        }
        while (true) {
            int[] shape = SHAPES[random.nextInt(SHAPES.length)];
            try {
                if (model.equals("multinomial") || shape.length == 2) {
                    context.plugins().order(order).alternatives(layout(shape)).forEach(each -> each.on(layout(shape)));
                    return layout(shape);
                }
            } catch (InputException notForThisShape) {
                // Another shape is drawn.
            }
        }
    }

    private static Layout layout(int[] shape) {
        return Layout.of(IntStream.range(0, shape.length)
                .mapToObj(v -> Variable.coded("x" + v, shape[v]))
                .toList());
    }

    @Override
    public String toString() {
        return model + " " + order + " " + kind + " " + table
                + (table.incompleteTotal() > 0
                        ? ""
                        : Arrays.stream(table.cellCounts())
                                .mapToObj(count -> Long.toString((long) count))
                                .collect(Collectors.joining(" ", ": ", "")));
    }
}
