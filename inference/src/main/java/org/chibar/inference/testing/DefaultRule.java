package org.chibar.inference.testing;

import static org.chibar.core.plugin.Applicability.yes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Provider;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * The rule for which p-values a test gets when the user names none: one list of rows, the most preferred first, as in
 * docs/calibration.md. A method's own class says only where it is valid and where in doubt, and answers with its row.
 *
 * <p>Position orders the bundled methods. A row's rank only places it among plugins' methods, so it is part of the
 * released API. A new row goes where it belongs and repeats a neighbour's rank.
 */
public enum DefaultRule {
    CLUSTER_PERMUTATION(yes(95)),
    DESIGN_TREND(yes(95)),
    DESIGN_SUBTABLES(yes(95)),
    DESIGN_CONSTRAINTS(yes(95)),
    RAO_SCOTT(yes(95)),
    RAO_SCOTT_CAUTIOUS(yes(95).alwaysReported()),
    EXACT_FOR_FEW_TABLES(yes(95)),
    BOOTSTRAP_FOR_IRREGULAR_MODELS(yes(95)),
    LINEAR_TREND_WITH_SCORES(yes(93)),
    EXACT_SHIFTS(yes(93)),
    EXACT_TREND_FOR_MANY_CELLS(yes(93)),
    MONTE_CARLO_FOR_SPARSE_TABLES(yes(92)),
    PERMUTATION_UNLESS_LARGE(yes(92)),
    CHI_SQUARED_FOR_EQUALITIES(yes(90)),
    CONDITIONAL_CHI_SQUARED_FOR_FEW_CELLS(yes(60)),
    EXACT_SUBTABLES(yes(55).alwaysReported()),
    EXACT_COMPARISONS(yes(55).alwaysReported()),
    CONDITIONAL_CHI_SQUARED(yes(52)),
    CHI_BAR_WHERE_QUICK(yes(50).alwaysReported()),
    CHI_BAR(yes(50)),
    MONTE_CARLO(yes(45)),
    TP2_BOUNDS(yes(40)),
    PERMUTATION(yes(30)),
    EXACT_SHIFTS_IF_SLOW(yes(25)),
    EXACT_DEVIANCE(yes(25)),
    EXACT_TREND(yes(25)),
    WALD(yes(25)),
    BOOTSTRAP(yes(20)),
    CONDITIONAL_CHI_SQUARED_IN_DOUBT(yes(1).alwaysReported()),
    LINEAR_TREND(yes(1).alwaysReported());

    // Beyond these a method is too slow to run unasked.
    private static final int ENUMERATED_TABLES = 2500;
    private static final int BOOTSTRAP_CELLS = 64;
    private static final int BOOTSTRAP_RESPONSES = 200_000;
    private static final int BOOTSTRAP_CASES = 200_000;
    private static final int PERMUTED_RESPONSES = 2_000_000;
    private static final int PERMUTED_CONSTRAINTS = 100;
    private static final int PERMUTED_CONSTRAINTS_IF_QUICK = 400_000;
    private static final int CHI_BAR_DIMENSIONS = 1100;
    private static final int CHI_BAR_DIMENSIONS_SHOWN = 512;

    // Applicability is immutable, but has no annotation that says so.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Applicability answer;

    DefaultRule(Applicability answer) {
        this.answer = answer;
    }

    /** What a method's {@code supports} returns to take this row. */
    public Applicability answer() {
        return answer;
    }

    /** The methods that may be defaults, by rank. Bundled methods of equal rank take the order of their rows. */
    static List<Provider> ranked(List<Provider> methods, Function<Provider, Applicability> ask) {
        List<Applicability> rows = Stream.of(values()).map(DefaultRule::answer).toList();
        ToIntFunction<Provider> row = method -> rows.indexOf(ask.apply(method));
        List<Provider> byRank = Applicability.ranked(methods, ask);
        Iterator<Provider> bundled = byRank.stream()
                .filter(method -> row.applyAsInt(method) >= 0)
                .sorted(Comparator.comparingInt(row))
                .iterator();
        List<Provider> ranked = new ArrayList<>();
        byRank.forEach(method -> ranked.add(row.applyAsInt(method) >= 0 ? bundled.next() : method));
        return ranked;
    }

    static boolean isRow(Applicability answer) {
        return Stream.of(values()).map(DefaultRule::answer).anyMatch(answer::equals);
    }

    /** Whether a row is newer than a release. The p-value that it displaces is reported too, since programs read its key. */
    static boolean displaces(Applicability answer) {
        return Stream.of(
                        LINEAR_TREND_WITH_SCORES,
                        EXACT_SHIFTS,
                        EXACT_COMPARISONS,
                        EXACT_SHIFTS_IF_SLOW,
                        EXACT_DEVIANCE,
                        LINEAR_TREND)
                .map(DefaultRule::answer)
                .anyMatch(answer::equals);
    }

    public static Applicability enumeration(int tables) {
        return tables <= ENUMERATED_TABLES
                ? EXACT_FOR_FEW_TABLES.answer
                : Applicability.onRequest("fitting " + tables + " tables takes minutes");
    }

    public static Applicability monteCarlo(Fit equality) {
        return Sparseness.isSparse(equality) ? MONTE_CARLO_FOR_SPARSE_TABLES.answer : MONTE_CARLO.answer;
    }

    /** One missing value can make a larger table too slow to fit, so its default is a test that needs no fit. */
    public static Applicability exactTrend(Layout layout) {
        return Sparseness.isSmall(layout) ? EXACT_TREND.answer : EXACT_TREND_FOR_MANY_CELLS.answer;
    }

    /** {@code shuffled} has the cases that would be shuffled, which may be only the complete ones of {@code request}. */
    public static Applicability permutation(NullRequest request, NullRequest shuffled) {
        Fit fit = shuffled.orderedFit();
        int most = shuffled.has(Trait.QUICK_TO_FIT) ? PERMUTED_CONSTRAINTS_IF_QUICK : PERMUTED_CONSTRAINTS;
        if (fit.constraints().size() > most
                || fit.table().total() * fit.table().layout().variables().size() > PERMUTED_RESPONSES) {
            return Applicability.onRequest("hundreds of fits this large take long");
        }
        return Sparseness.isLarge(request, TestType.A) ? PERMUTATION.answer : PERMUTATION_UNLESS_LARGE.answer;
    }

    public static Applicability bootstrap(NullRequest request) {
        Table table = request.orderedFit().table();
        if (request.has(Trait.IRREGULAR)
                && (double) table.patternCount() * table.layout().variables().size() <= BOOTSTRAP_RESPONSES
                && table.total() <= BOOTSTRAP_CASES) {
            return BOOTSTRAP_FOR_IRREGULAR_MODELS.answer;
        }
        return request.model().isMultinomial(request.orderedFit())
                        && table.layout().cellCount() <= BOOTSTRAP_CELLS
                ? BOOTSTRAP.answer
                : Applicability.onRequest("thousands of fits may take long");
    }

    public static Applicability conditionalChiSquared(NullRequest request) {
        Table table = request.orderedFit().table();
        boolean multinomial = request.model().isMultinomial(request.orderedFit());
        if ((multinomial || (request.model().hasIndependentCases() && table.incompleteTotal() > 0))
                && Sparseness.isLarge(request, TestType.B)) {
            return Sparseness.isSmall(table.layout())
                    ? CONDITIONAL_CHI_SQUARED_FOR_FEW_CELLS.answer
                    : CONDITIONAL_CHI_SQUARED.answer;
        }
        // It is in doubt here, but released JSON has this p-value wherever the equality fit is large.
        return multinomial && Sparseness.isLarge(request, TestType.A)
                ? CONDITIONAL_CHI_SQUARED_IN_DOUBT.answer
                : Applicability.onRequest("it holds its size only in a large multinomial sample");
    }

    /** Readers of the literature expect it, so it is shown wherever it is quick. */
    public static Applicability chiBar(int dimensions) {
        return dimensions > CHI_BAR_DIMENSIONS
                ? Applicability.onRequest("simulating weights above " + CHI_BAR_DIMENSIONS + " dimensions is very slow")
                : dimensions <= CHI_BAR_DIMENSIONS_SHOWN ? CHI_BAR_WHERE_QUICK.answer : CHI_BAR.answer;
    }
}
