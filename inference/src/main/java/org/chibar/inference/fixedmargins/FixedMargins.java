package org.chibar.inference.fixedmargins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.fit.FittedConstraints;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;

/** Inference on log odds ratios given both margins of each two-way table (Bartolucci and Scaccia 2004). */
public final class FixedMargins extends NamedProvider implements Model {
    private static final double FINEST_STATISTIC = 1e-3;

    public static final OptionKey<Double> STATISTIC_PRECISION = OptionKey.number(
            new Option(
                    "statistic-precision",
                    "SE",
                    "The Monte Carlo error allowed in a fixed-margins X2 (default 0.05, or 0.1% of X2 if that is more)."),
            FINEST_STATISTIC,
            100);

    private static final int MAX_CELLS = 400;
    private static final int MAX_CASES = 10_000_000;
    private static final int BURN_IN = 500;

    /** A constraint with no more slack than this passes through the fit. */
    private static final double ON_BOUND = 1e-5;

    /** Stands in for a fitted zero, whose log must be finite. */
    private static final double LEAST_WEIGHT = 1e-30;

    /** A start need not be precise. */
    private static final double START_TOLERANCE = 1e-6;

    /** A slack below this is rounding. */
    private static final double ZERO_SLACK = 1e-10;

    /** A parameter that moves no more than this when the margins do is free of them. */
    private static final double SAME_VALUE = 1e-9;

    public FixedMargins() {
        super(
                "fixed-margins",
                "Log odds ratios of a two-way table, or one per stratum, given both margins; tests use Pearson's X2");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(STATISTIC_PRECISION, OptionKey.TOLERANCE, OptionKey.STARTS);
    }

    @Override
    public Applicability supports(FitRequest request) {
        Table table = request.table();
        Layout layout = table.layout();
        if (layout.responses().size() != 2) {
            return Applicability.no("it needs two variables; any others must be strata");
        }
        if (table.incompleteTotal() > 0 || layout.hasStructuralZeros()) {
            return Applicability.no("it needs complete cases and no structural zeros");
        }
        if (!table.hasWholeCounts()) {
            return Applicability.no("the hypergeometric law is defined for whole counts only");
        }
        if (layout.cellCount() > MAX_CELLS || table.total() > MAX_CASES) {
            return Applicability.no("it takes at most " + MAX_CELLS + " cells and " + MAX_CASES + " cases");
        }
        return Applicability.onRequest("it conditions on the margins");
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table().withoutEmptyCategories();
        FixedTotals margins = new FixedTotals(table);
        Constraints constraints = request.hypothesis().on(table.layout());
        requireLogOddsRatios(constraints, margins);
        double[] independence = margins.independence();
        Certificate closedForm = new Certificate(0, 0, OptionalDouble.of(0), true);
        double[] multipliers = new double[constraints.size()];
        Fit.Builder fit;
        if (constraints.size() == 0) {
            fit = describe(request, table, closedForm, margins.counts)
                    .parameterTable(
                            () -> score(request, table, margins, constraints).parameterTable())
                    .ranks(() -> OptionalInt.of(0), () -> OptionalInt.of(0));
        } else if (isIndependence(constraints, margins)) {
            fit = describe(request, table, closedForm, independence);
            FittedConstraints.attach(fit, margins.counts, constraints, independence, multipliers);
        } else {
            ConditionalFit result = score(request, table, margins, constraints);

            fit = describe(request, table, result.certificate, result.fitted())
                    .parameterTable(result::parameterTable)
                    .iterations(result.steps);
            FittedConstraints.attach(
                    fit,
                    margins.counts,
                    constraints,
                    result.parameterTable(),
                    Arrays.copyOf(result.scoring.multipliers, multipliers.length));
            if (result.exact) {
                fit.quantity(new Quantity(
                        "conditionalLogLikelihood", "Log-likelihood given the margins", result.logLikelihood()));
            } else {
                fit.discrepancyError(result.standardError)
                        .quantity(new Quantity(
                                "effectiveSampleSize",
                                "Effective size of the importance sample",
                                Math.rint(result.scoring.weighted.effectiveSize)))
                        .quantity(new Quantity(
                                "pearsonStandardError", "Monte Carlo standard error of X2", result.standardError));
            }
            if (!result.precise) {
                fit.message(Message.of(
                        "statistic-imprecise",
                        "The largest sample allowed did not reach the requested precision of X2."));
            }
        }
        if (!table.layout().equals(request.table().layout())) {
            fit.message(
                    Message.of(
                            "empty-categories-left-out",
                            "Rows and columns with no cases say nothing given the margins, and are left out. Positions in the hypothesis count those that remain."));
        }
        List<String> leftOut = margins.emptyInSomeStrata();
        if (!leftOut.isEmpty()) {
            fit.message(Message.of(
                    "empty-rows-left-out",
                    "Rows and columns that have no cases in a stratum are left out there: {rows}. Their log odds ratios are undefined.",
                    String.join("; ", leftOut)));
        }
        return fit.build();
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        FixedTotals margins = new FixedTotals(fit.table());
        if (isIndependence(fit)) {
            return margins.table(margins.drawIndependent(random));
        }
        int[] state = margins.observed();
        double[] logs = logWeights(fit);
        CycleSampler sampler = new CycleSampler(random);
        for (int sweep = 0; sweep < BURN_IN; sweep++) {
            sampler.sweep(state, logs, margins.height, margins.width);
        }
        return margins.table(state);
    }

    @Override
    public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
        double[] table = at.parameterTable();
        if (Arrays.stream(table).anyMatch(count -> count == 0)) {
            return Optional.empty();
        }
        Constraints constraints = hypothesis.on(at.table().layout());
        double[] logs = logWeights(at);

        SparseMatrix rows = SparseMatrix.stack(
                List.of(constraints.jacobian(logs), new FixedTotals(at.table()).sums.scaled(row -> 1, i -> table[i])));
        return Optional.of(LocalCones.of(
                rows.scaled(row -> 1, i -> 1 / Math.sqrt(table[i])), constraints, logs, ON_BOUND));
    }

    static double[] logWeights(Fit fit) {
        return Arrays.stream(fit.parameterTable())
                .map(count -> Math.log(Math.max(count, LEAST_WEIGHT)))
                .toArray();
    }

    static boolean isIndependence(Fit fit) {
        return Arrays.equals(fit.parameterTable(), new FixedTotals(fit.table()).independence());
    }

    private Fit.Builder describe(FitRequest request, Table table, Certificate certificate, double[] fitted) {
        double[] counts = table.cellCounts();
        double[] logs = table.layout().logProportions(fitted);
        int[] seen =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        Context context = request.context();
        ConstraintSolver leastSquares =
                context.bestSolver(ProjectionProblem.of(Polyhedron.cone(SparseMatrix.identity(1)), 0));
        Fit.Builder fit = Fit.builder(table, request.hypothesis(), certificate, context.provenance(this, leastSquares))
                .likelihood(
                        Arrays.stream(seen)
                                .mapToDouble(i -> counts[i] * logs[i])
                                .sum(),
                        Math.max(
                                0,
                                2
                                        * Arrays.stream(seen)
                                                .mapToDouble(i -> counts[i] * Math.log(counts[i] / fitted[i]))
                                                .sum()))
                .counts(counts, fitted)
                .testedByPearson();
        DataWarnings.of(table, fitted).forEach(fit::message);
        return fit;
    }

    private static ConditionalFit score(FitRequest request, Table table, FixedTotals margins, Constraints constraints) {
        ConditionalFit fit =
                new ConditionalFit(margins, constraints, start(request, table, margins), request.context());
        if (!fit.certificate.converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The conditional likelihood did not reach a maximum ({certificate}).",
                    "Try another `seed` or a larger `tolerance`, or drop `model`.",
                    fit.certificate);
        }
        return fit;
    }

    /** The multinomial fit with the margins held. The counts are first moved a little toward independence, off the boundary. */
    private static double[] start(FitRequest request, Table table, FixedTotals margins) {
        double[] independence = margins.independence(margins.held);
        double share = Math.min(0.2, 0.1 * independence.length / table.total());
        Table smoothed = Table.of(
                table.layout(),
                IntStream.range(0, independence.length)
                        .mapToDouble(i -> (1 - share) * margins.counts[i] + share * independence[i])
                        .toArray());
        Hypothesis held = Hypothesis.of(layout -> Parameters.linear(margins.shares()), Relation.EQUAL, 1)
                .written("the observed margins");
        Context context = request.context().with(OptionKey.STARTS, 1).with(OptionKey.TOLERANCE, START_TOLERANCE);
        return new Multinomial()
                .fit(new FitRequest(smoothed, request.hypothesis().and(held), context))
                .fitted();
    }

    private static boolean isIndependence(Constraints constraints, FixedTotals margins) {
        double[] logs =
                Arrays.stream(margins.independence(margins.held)).map(Math::log).toArray();
        return IntStream.range(0, constraints.size()).allMatch(constraints::isEquality)
                && Arrays.stream(constraints.slacks(logs)).allMatch(slack -> Math.abs(slack) < ZERO_SLACK)
                && constraints.jacobian(logs).rank(MAX_CELLS).orElseThrow() >= margins.degreesOfFreedom();
    }

    /** Log odds ratios, and only they, are the same in every table of independent variables. */
    private static void requireLogOddsRatios(Constraints constraints, FixedTotals margins) {
        double[] flat = constraints.slacks(new double[margins.counts.length]);
        double[] tilted = constraints.slacks(margins.sums.transposeTimes(IntStream.range(0, margins.totals.length)
                .mapToDouble(row -> Math.sin(row * (double) row))
                .toArray()));
        if (IntStream.range(0, flat.length).anyMatch(row -> Math.abs(flat[row] - tilted[row]) > SAME_VALUE)) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "The hypothesis involves the margins, which fixed-margins conditions on.",
                    "State it with lor, or drop `model`.");
        }
    }
}
