package org.chibar.inference.testing;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.nulls.Sparseness;

/**
 * The whole rule for which p-values a test gets when the user names none: how each bundled method ranks where it is
 * valid, and how the ranks and doubts decide. A method's own class says only where it is valid and where in doubt.
 */
public final class DefaultRule {
    // The ladder, from the top. A plugin's rank places it among these.
    private static final Applicability ENUMERATION = Tier.SPECIALIZED.plus(5);
    private static final Applicability BOOTSTRAP_IF_IRREGULAR = Tier.SPECIALIZED.plus(5);
    private static final Applicability EXACT_TREND_IF_MANY_CELLS = Tier.SPECIALIZED.plus(3);
    private static final Applicability RESAMPLING_IF_SPARSE = Tier.SPECIALIZED.plus(2);
    public static final Applicability CHI_SQUARED = Tier.SPECIALIZED.yes();
    private static final Applicability CONDITIONAL_IF_FEW_CELLS = Tier.PREFERRED.yes();

    /** Where a large-sample method comes first, its findings are still worth showing. */
    public static final Applicability EXACT_SUBTABLES = Tier.ORDINARY.plus(5).alwaysReported();

    private static final Applicability CONDITIONAL = Tier.ORDINARY.plus(2);
    private static final Applicability CHI_BAR = Tier.ORDINARY.yes();
    private static final Applicability MONTE_CARLO = Tier.ORDINARY.plus(-5);
    public static final Applicability TP2_BOUNDS = Tier.ORDINARY.plus(-10);
    private static final Applicability PERMUTATION = Tier.FALLBACK.yes();
    private static final Applicability EXACT_TREND = Tier.FALLBACK.plus(-5);
    private static final Applicability BOOTSTRAP = Tier.FALLBACK.plus(-10);
    private static final Applicability ONLY_SHOWN = Tier.LAST_RESORT.plus(-9).alwaysReported();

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

    private DefaultRule() {}

    /**
     * The methods for one test, the verdict's first. That is the best null distribution, unless a direct test ranks
     * higher. If it is in doubt, the best direct test takes its place, or else the best null distribution that is not
     * in doubt. Then come those that are always reported, and the best bounds.
     */
    static List<Provider> choose(
            List<NullDistribution> nulls,
            List<DirectTest> direct,
            Function<Provider, Applicability> ask,
            Predicate<NullDistribution> trusted,
            Runnable ifNoVerdict) {
        List<NullDistribution> ranked = Applicability.ranked(nulls, ask::apply);
        List<NullDistribution> single =
                ranked.stream().filter(method -> !method.givesBounds()).toList();
        List<DirectTest> tests = Applicability.ranked(direct, ask::apply);
        Set<Provider> chosen = new LinkedHashSet<>();
        if (!tests.isEmpty()
                && (single.isEmpty()
                        || ask.apply(tests.get(0)).rank()
                                > ask.apply(single.get(0)).rank()
                        || !trusted.test(single.get(0)))) {
            chosen.add(tests.get(0));
        } else {
            single.stream().filter(trusted).findFirst().ifPresent(chosen::add);
        }
        single.stream().findFirst().ifPresent(chosen::add);
        if (chosen.isEmpty()) {
            ifNoVerdict.run();
        }
        Stream.concat(ranked.stream(), tests.stream())
                .filter(method -> ask.apply(method).isAlwaysReported())
                .forEach(chosen::add);
        ranked.stream().filter(NullDistribution::givesBounds).findFirst().ifPresent(chosen::add);
        return List.copyOf(chosen);
    }

    public static Applicability enumeration(int tables) {
        return tables <= ENUMERATED_TABLES
                ? ENUMERATION
                : Applicability.onRequest("fitting " + tables + " tables takes minutes");
    }

    public static Applicability monteCarlo(Fit equality) {
        return Sparseness.isSparse(equality) ? RESAMPLING_IF_SPARSE : MONTE_CARLO;
    }

    /** A larger table may have no fit once a value is missing, and that must not change the method. */
    public static Applicability exactTrend(Layout layout) {
        return Sparseness.isSmall(layout) ? EXACT_TREND : EXACT_TREND_IF_MANY_CELLS;
    }

    /** {@code shuffled} has the cases that would be shuffled, which may be only the complete ones of {@code request}. */
    public static Applicability permutation(NullRequest request, NullRequest shuffled) {
        Fit fit = shuffled.orderedFit();
        int most = shuffled.has(Trait.QUICK_TO_FIT) ? PERMUTED_CONSTRAINTS_IF_QUICK : PERMUTED_CONSTRAINTS;
        if (fit.constraints().size() > most
                || fit.table().total() * fit.table().layout().variables().size() > PERMUTED_RESPONSES) {
            return Applicability.onRequest("hundreds of fits this large take long");
        }
        return Sparseness.isLarge(request, TestType.A) ? PERMUTATION : RESAMPLING_IF_SPARSE;
    }

    public static Applicability bootstrap(NullRequest request) {
        Table table = request.orderedFit().table();
        if (request.has(Trait.IRREGULAR)
                && (double) table.patternCount() * table.layout().variables().size() <= BOOTSTRAP_RESPONSES
                && table.total() <= BOOTSTRAP_CASES) {
            return BOOTSTRAP_IF_IRREGULAR;
        }
        return request.model().isMultinomial(request.orderedFit())
                        && table.layout().cellCount() <= BOOTSTRAP_CELLS
                ? BOOTSTRAP
                : Applicability.onRequest("thousands of fits may take long");
    }

    public static Applicability conditionalChiSquared(NullRequest request) {
        Table table = request.orderedFit().table();
        boolean multinomial = request.model().isMultinomial(request.orderedFit());
        if ((multinomial || (request.model().hasIndependentCases() && table.incompleteTotal() > 0))
                && Sparseness.isLarge(request, TestType.B)) {
            return Sparseness.isSmall(table.layout()) ? CONDITIONAL_IF_FEW_CELLS : CONDITIONAL;
        }
        // Programs read this key wherever the equality fit is large.
        return multinomial && Sparseness.isLarge(request, TestType.A)
                ? ONLY_SHOWN
                : Applicability.onRequest("it holds its size only in a large multinomial sample");
    }

    /** Readers of the literature expect it, so it is shown wherever it is quick. */
    public static Applicability chiBar(int dimensions) {
        return dimensions > CHI_BAR_DIMENSIONS
                ? Applicability.onRequest("simulating weights above " + CHI_BAR_DIMENSIONS + " dimensions is very slow")
                : dimensions <= CHI_BAR_DIMENSIONS_SHOWN ? CHI_BAR.alwaysReported() : CHI_BAR;
    }
}
