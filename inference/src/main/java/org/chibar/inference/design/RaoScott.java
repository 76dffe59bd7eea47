package org.chibar.inference.design;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.Expansion;
import org.chibar.inference.testing.DefaultRule;

/**
 * Rao and Scott's (1984) test of equalities, with their second-order correction and Thomas and Rao's F. The
 * generalized design effects are the eigenvalues of the constraints' covariance over that of a simple random sample.
 */
public final class RaoScott extends NamedProvider implements NullDistribution {
    public RaoScott() {
        super("rao-scott", "Rao and Scott's F test of equalities under a sampling design");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public boolean usesDesign() {
        return true;
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        return DesignTests.refusal(request.model(), fit.table()).orElseGet(() -> {
            if (fit.hypothesis().hasInequalities() || fit.table().incompleteTotal() > 0) {
                return Applicability.no("it needs complete cases, and a hypothesis with no inequality");
            }
            return Expansion.isWorkable(fit.constraints().size(), fit.table().patternCount())
                    ? DesignTests.answer(fit.table(), DefaultRule.RAO_SCOTT)
                    : Applicability.no("the equalities are too many");
        });
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Fit fit = request.orderedFit();
        Table table = fit.table();
        MarginSet margins =
                Expansion.marginsOf(table.layout(), Expansion.variablesOf(fit.hypothesis(), table.layout()));
        Expansion atData = new Expansion(table, table, margins);
        // The usual design effects are taken at the data, which serve only if no cell is empty.
        Expansion expansion = atData.hasEmptyCells() ? new Expansion(table, Expansion.pointOf(fit), margins) : atData;
        SparseMatrix rows =
                expansion.constraints(fit.hypothesis()).conditioned().jacobian(expansion.logs);
        List<double[]> basis = Expansion.basis(
                        IntStream.range(0, rows.rows())
                                .filter(row -> !expansion.takesLogOfZero(rows, row))
                                .mapToObj(row -> expansion.influence(rows, row))
                                .toList(),
                        expansion.masses)
                .stream()
                .map(expansion::onData)
                .toList();
        double[][] effects = expansion.design.covariance(
                basis.size(),
                record -> basis.stream().mapToDouble(unit -> unit[record]).toArray());
        double sum = IntStream.range(0, effects.length)
                .mapToDouble(k -> effects[k][k])
                .sum();
        double squares =
                Stream.of(effects).mapToDouble(row -> Numerics.dot(row, row)).sum();
        double[] everywhere = new double[table.patternCount()];
        Arrays.fill(everywhere, 1);
        double degrees = expansion.design.degreesOfFreedom(everywhere);
        if (!(sum > 0) || degrees < 1) {
            return Map.of(
                    TestType.B,
                    PValue.of(1, "design-based").withDoubt("the clusters show no variance to test against"));
        }
        double statistic = fit.pearson() / sum;
        double numerator = sum * sum / squares;
        PValue pValue = DesignTests.pValue(
                        Distributions.fSurvival(statistic, numerator, numerator * degrees),
                        String.format(
                                Locale.ROOT,
                                "F = %.4f on %.2f and %.2f degrees of freedom",
                                statistic,
                                numerator,
                                numerator * degrees),
                        table)
                .withStatistic(new Quantity("fStatistic", "Pearson's X2 over the sum of the design effects", statistic))
                .withDetail("numeratorDegrees", numerator)
                .withDetail("denominatorDegrees", numerator * degrees)
                .withDetail("meanDesignEffect", sum / basis.size());
        return Map.of(TestType.B, pValue);
    }
}
