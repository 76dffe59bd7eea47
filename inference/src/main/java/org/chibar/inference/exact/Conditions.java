package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.design.DesignTests;
import org.chibar.inference.testing.DefaultRule;

/** What the exact tests need of a request, and what they tell its reader. */
public final class Conditions {
    /** Beyond this, rounding in the powers of the Fourier sum would reach the sixth digit. */
    private static final double MAX_CASES = 1e9;

    private static final int MAX_CATEGORIES = 1000;

    private Conditions() {}

    /** Why the exact tests do not apply, if they do not. */
    static Optional<String> refusal(TestRequest request) {
        Table table = request.table();
        if (table.hasComplexDesign()) {
            return Optional.of(
                    "it takes the cases as independent and of equal weight, and these have a sampling design");
        }
        return refusal(request, table.hasWholeCounts());
    }

    /** Whether the tests' design-based forms apply, with this row of the default rule. */
    static Applicability underDesign(TestRequest request, DefaultRule row) {
        return DesignTests.refusal(request.model(), request.table())
                .or(() -> refusal(request, true).map(Applicability::no))
                .orElseGet(() -> DesignTests.answer(request.table(), row));
    }

    private static Optional<String> refusal(TestRequest request, boolean hasCases) {
        Table table = request.table();
        Layout layout = table.layout();
        if (!request.model().hasIndependentCases() || layout.hasStructuralZeros()) {
            return Optional.of("it needs independent cases, with no fixed margins, latent classes or structural zeros");
        }
        if (!hasCases || table.total() > MAX_CASES) {
            return Optional.of("it needs whole counts, and at most a billion cases");
        }
        if (layout.variables().stream().anyMatch(variable -> variable.size() > MAX_CATEGORIES)) {
            return Optional.of("it takes at most " + MAX_CATEGORIES + " categories of a variable");
        }
        List<Dependence> all = Dependences.of(request);
        if (all.isEmpty() || all.stream().anyMatch(d -> d.isNegative() && d.isGivenAnyFunction())) {
            return Optional.of(
                    "it needs an order on the signs of log odds ratios, such as mtp2, ca, tp2, stochastic or pqd");
        }
        if (!all.stream().allMatch(dependence -> suitsDesign(dependence, layout))) {
            return Optional.of("it compares strata only on one response, and only by local log odds ratios");
        }
        return all.stream().anyMatch(dependence -> varying(dependence, table) > 1)
                ? Optional.empty()
                : Optional.of("it needs two variables that vary");
    }

    public static PValue withAssumptions(PValue pValue, Table table) {
        if (table.skipRules().actsAmong(table.layout().names())) {
            return pValue.withMessage(
                    Message.of(
                            "skip-rule-tests",
                            "The tests allow for the skip rule. They compare each pair among cases that are alike on what decided whether it was asked, and take any other blanks as random."));
        }
        return table.incompleteTotal() == 0
                ? pValue
                : pValue.withMessage(
                        Message.of(
                                "missing-completely-at-random",
                                "The " + (table.hasComplexDesign() ? "" : "exact ")
                                        + "tests use each case wherever it has the answers that a comparison needs, which assumes that values are missing completely at random."));
    }

    private static boolean varies(double[] margin) {
        return Arrays.stream(margin).filter(cases -> cases > 0).count() > 1;
    }

    private static long varying(Dependence dependence, Table table) {
        return dependence.variables().stream()
                .filter(name -> varies(table.margin(table.layout().indexOf(name))))
                .limit(2)
                .count();
    }

    private static boolean suitsDesign(Dependence dependence, Layout layout) {
        List<String> variables = dependence.variables();
        List<Variable> fixed = layout.strata().stream()
                .filter(stratum -> variables.contains(stratum.name()))
                .toList();
        if (fixed.isEmpty()) {
            return true;
        }
        Dependence.Pooling pooling =
                variables.get(0).equals(fixed.get(0).name()) ? dependence.first() : dependence.second();
        return fixed.size() == 1
                && variables.size() == 2
                && (pooling == Dependence.Pooling.NONE || fixed.get(0).size() <= 2);
    }
}
