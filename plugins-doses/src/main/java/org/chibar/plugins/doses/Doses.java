package org.chibar.plugins.doses;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * How a binary or ordered response changes with the dose, under an order and with no curve assumed. Immutable.
 *
 * <p>The dose is the table's first stratum, and any others are adjusted for. With two responses, it is the first of those.
 *
 * @since 3
 */
public final class Doses implements Result {
    final Table table;
    final Trial trial;
    final DoseOrder order;
    final Band band;
    final double alpha;
    final Optional<DoseTests.Verdict> typeA;
    final Optional<DoseTests.Verdict> typeB;
    final List<DoseTests.Verdict> classical;
    private final List<Dose> doses;

    private Doses(Table table, Hypothesis hypothesis, Context context) {
        SamplingWeights.doubt(table).ifPresent(unused -> SamplingWeights.requireCases(table, "band or effective dose"));
        this.table = table;
        this.trial = new Trial(table);
        this.order = new DoseOrder(hypothesis, trial);
        this.alpha = context.options().require(OptionKey.ALPHA);
        this.band = new Band(trial, order, alpha);
        DoseTests tests = new DoseTests(trial, order, context);
        this.typeA = tests.typeA();
        this.typeB = tests.typeB();
        this.classical = tests.classical();
        List<DoseTests.Contrast> contrasts = tests.contrasts(typeA);
        double[] cases = trial.cases();
        double[][] estimates = estimates(cases, context);
        this.doses = IntStream.range(0, cases.length)
                .mapToObj(k -> new Dose(trial.dose.levels().get(k), cases[k], k, band, estimates[k], contrasts.get(k)))
                .toList();
    }

    /**
     * Analyses a response that rises with the dose, with the installed plugins and the default options.
     *
     * @throws InputException unless the table has a dose and one response
     */
    public static Doses of(Table table) {
        Context context = Context.of(Plugins.shared(Doses.class));
        return of(table, context.plugins().order("chibar.rising"), context);
    }

    /** The same under a stochastic order of the doses, with a context's seed, threads and {@link OptionKey#ALPHA}. */
    public static Doses of(Table table, Hypothesis order, Context context) {
        return new Doses(table, order, context);
    }

    /** The maximum likelihood fit to the standardized shares, each taken as from its dose's cases. */
    private double[][] estimates(double[] cases, Context context) {
        int width = trial.response.size();
        Layout layout = Layout.stratified(List.of(trial.dose), List.of(trial.response));
        Table shares = Table.of(
                layout,
                IntStream.range(0, layout.cellCount())
                        .mapToDouble(cell -> {
                            double[] above = band.observed[cell / width];
                            int answer = cell % width;
                            return cases[cell / width]
                                    * Math.max(
                                            0,
                                            (answer == 0 ? 1 : above[answer - 1])
                                                    - (answer == width - 1 ? 0 : above[answer]));
                        })
                        .toArray());
        Model model = context.plugins().get(Model.class, "chibar.multinomial");
        double[] fitted = order.hypothesis.alternatives(layout).stream()
                .map(branch -> model.fit(new FitRequest(shares, branch, context)))
                .min(Comparator.comparingDouble(Fit::deviance))
                .orElseThrow()
                .fitted();
        return IntStream.range(0, cases.length)
                .mapToObj(dose -> IntStream.range(1, width)
                        .mapToDouble(cut -> Math.min(
                                1,
                                Arrays.stream(fitted, dose * width + cut, (dose + 1) * width)
                                                .sum()
                                        / cases[dose]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Every dose that has cases, in order. */
    public List<Dose> doses() {
        return doses;
    }

    /** The number of cuts of the response, which is one fewer than its categories. */
    public int cuts() {
        return trial.response.size() - 1;
    }

    /** The dose that the others are compared with: the first, unless a tree order names another. */
    public Dose control() {
        return doses.get(order.control);
    }

    /** The lowest dose that is shown to have an effect. The chance that it has none is at most the level. */
    public Optional<Dose> minimumEffectiveDose() {
        return doses.stream().filter(this::isEffective).findFirst();
    }

    /** The test that the doses are all alike, against the order; empty if the data allow none. */
    public Optional<PValue> typeA() {
        return typeA.map(DoseTests.Verdict::p);
    }

    /** The test of the order itself; empty if the data allow none. */
    public Optional<PValue> typeB() {
        return typeB.map(DoseTests.Verdict::p);
    }

    boolean isEffective(Dose dose) {
        return dose.adjusted().orElse(1) <= alpha;
    }

    @Override
    public Document document() {
        return new DosesDocument(this).build();
    }

    @Override
    public String toString() {
        return doses.toString();
    }
}
