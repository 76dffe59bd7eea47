package org.chibar.plugins.scale;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Table;

/**
 * Whether items form one ordinal scale, which of them spoil it, and what is left without those. Immutable.
 *
 * <p>The model is monotone homogeneity: one trait, items that are independent given it, and curves that rise with it.
 * Cases are independent unless the table has a design, and blanks are random unless they follow a skip rule.
 *
 * @since 2
 */
public final class Scale implements Result {
    /** The answer in a word. */
    public enum Verdict {
        /** No test rejects, and every item's H reaches the lower bound. */
        SCALE,
        /** No test rejects and the scale's H reaches the lower bound, but that of some items does not. */
        WEAK_ITEMS,
        /** No test rejects, but the scale's H is below the lower bound. */
        TOO_WEAK,
        /** Conditional association is not rejected, but the curve of some polytomous item falls. */
        NOT_MONOTONE,
        /** The data contradict the model. */
        CONTRADICTED,
        /** The counts allow no test. */
        UNTESTED
    }

    final Table table;
    final Items items;
    final Study study;
    final Reliability reliability;
    final Monotonicity monotonicity;
    final ItemOrdering ordering;
    final Optional<Distractors> distractors;

    /** The items with those that look reversed turned round, which the groups and the selection work on. */
    final Items mended;

    /** Under a skip rule, H as if everyone had been asked everything, if that could be estimated. */
    final Optional<Unskipped> unskipped;

    /** The groups of cases to compare, if the table has strata. */
    final Optional<CaseGroups> caseGroups;

    private final List<Functioning> functioning;
    private final Scalability scalability;
    private final Optional<PValue> association;
    private final Optional<Structure> structure;
    private final List<String> reversed;
    private final List<Subscale> groups;

    private Scale(Table table, Context context) {
        this.table = table;
        this.caseGroups = table.layout().strata().isEmpty() ? Optional.empty() : Optional.of(new CaseGroups(table));
        this.items = Items.of(table, context.execution());
        this.study = new Study(items, SamplingWeights.doubt(table), context);
        this.scalability = new Scalability(items, study.alpha, study.execution);
        this.unskipped = study.hasSkipRule ? Unskipped.of(items, study.execution) : Optional.empty();
        this.reliability = Reliability.of(items);
        this.monotonicity = Monotonicity.of(items, study);
        this.ordering = new ItemOrdering(items, study);
        this.distractors =
                table.keyedAnswers().map(answers -> new Distractors(answers, items, study, scalability.designEffect));
        this.association = study.association(items);
        // Under a skip rule each pair has other cases, whose correlations cannot be compared.
        this.structure = study.testsCurves() && association.isPresent()
                ? Optional.of(new Structure(items, study, scalability.designEffect))
                : Optional.empty();
        this.reversed = structure
                .map(found -> found.reversed)
                .orElseGet(() -> association
                        .filter(p -> p.value() <= study.alpha)
                        .flatMap(PValue::diagnosis)
                        .map(Diagnosis::reversed)
                        .orElse(List.of()));
        this.mended = structure
                .map(found -> found.turned)
                .orElseGet(() -> reversed.isEmpty() ? items : items.reversing(reversed, study.execution));
        this.groups = new Grouping(study).of(mended, reversed.isEmpty() ? association : study.association(mended));
        this.functioning = caseGroups
                .flatMap(compared -> structure.map(found -> GroupMatching.of(found, compared, study)))
                .orElse(List.of());
    }

    /**
     * Analyses the table's responses as items, and compares its strata, with the installed plugins and the default options.
     *
     * @throws InputException if fewer than three items vary, or the table has covariates
     */
    public static Scale of(Table table) {
        return of(table, Context.of(Plugins.shared(Scale.class)));
    }

    /** The same with a context's plugins and threads, and its values of {@link ScaleKeys} and {@link OptionKey#ALPHA}. */
    public static Scale of(Table table, Context context) {
        return new Scale(table, context);
    }

    /** The answer. Invariant item ordering is a further property, and has no part in it. */
    public Verdict verdict() {
        if (association.isEmpty()) {
            return Verdict.UNTESTED;
        }
        boolean falls = !monotonicity.falling(study.alpha).isEmpty();
        if (association.get().value() <= study.alpha || (falls && isBinary())) {
            return Verdict.CONTRADICTED;
        }
        if (falls) {
            return Verdict.NOT_MONOTONE;
        }
        return judgedH() < study.lowerBound ? Verdict.TOO_WEAK : weak().isEmpty() ? Verdict.SCALE : Verdict.WEAK_ITEMS;
    }

    /**
     * Whether the items are one scale for practical purposes, one with facets, or several. Empty if nothing can be tested,
     * and under a skip rule.
     *
     * @since 3
     */
    public Optional<Structure> structure() {
        return structure;
    }

    /**
     * McDonald's omega of the items as they are scored; empty when alpha is, or if no factor can be fitted.
     *
     * @since 3
     */
    public OptionalDouble omega() {
        return reliability.omega();
    }

    /**
     * Cronbach's alpha of the other items of an item's dimension, with the reversed ones turned round.
     *
     * @since 3
     */
    public OptionalDouble alphaWithout(String item) {
        int index = items.indexOf(item);
        return structure
                .map(found -> found.dimensionOf(item).alphaWithout(item))
                .orElseGet(() -> reliability.alpha().isPresent()
                        ? SumScore.alphasWithout(mended).get(index)
                        : OptionalDouble.empty());
    }

    /**
     * Whether each item works alike in the table's strata. Empty if there are none, or there is no {@link #structure}.
     *
     * @since 3
     */
    public List<Functioning> functioning() {
        return functioning;
    }

    /** Loevinger's H of the scale, the items and the pairs. */
    public Scalability scalability() {
        return scalability;
    }

    /**
     * Under a skip rule, an estimate of the scale's H had everyone been asked every item. It rests on a logistic model for the answers that were skipped.
     *
     * @since 3
     */
    public OptionalDouble unskippedH() {
        return unskipped.stream().mapToDouble(Unskipped::whole).findFirst();
    }

    /** Cronbach's alpha; empty if the sum score does not vary, or nobody answered both of some two items. */
    public OptionalDouble cronbachAlpha() {
        return reliability.alpha();
    }

    /** Guttman's lambda-2; empty when alpha is. */
    public OptionalDouble lambda2() {
        return reliability.lambda2();
    }

    /** The Molenaar–Sijtsma reliability; empty when alpha is. */
    public OptionalDouble molenaarSijtsma() {
        return reliability.molenaarSijtsma();
    }

    /** The exact test of conditional association, with its findings; empty if the counts allow none. */
    public Optional<PValue> association() {
        return association;
    }

    /** Whether an item rises with its rest score. The model implies that if all the items are binary, but not in general. */
    public Check monotonicity(String item) {
        return monotonicity.checks().get(items.indexOf(item));
    }

    /** Whether two different items keep one order of mean scores at every rest score. */
    public Check ordering(String first, String second) {
        if (first.equals(second)) {
            throw InputException.of("invalid-argument", "'{variable}' is given twice.", "Name two items.", first);
        }
        return ordering.check(items.indexOf(first), items.indexOf(second));
    }

    /** HT, which says how well the complete cases agree on the items' order; empty unless two of them have one. */
    public OptionalDouble hT() {
        return ordering.hT(items.indices());
    }

    /** The items that look scored in reverse, each against its own dimension. {@link #groups} and {@link #selection} turn them round. */
    public List<String> reversed() {
        return reversed;
    }

    /** The groups of items that the conditional association findings show; one of all the items if they show none. */
    public List<Subscale> groups() {
        return groups;
    }

    /** The scales that Mokken's procedure selects with this lower bound for H, in the order in which they form. */
    public List<List<String>> selection(double lowerBound) {
        if (!(lowerBound >= 0 && lowerBound <= 1)) {
            throw InputException.of(
                    "invalid-argument", "The lower bound {value} is out of range.", "Give 0 to 1.", lowerBound);
        }
        return Selection.of(mended, lowerBound, study.alpha, scalability.designEffect).stream()
                .map(mended::names)
                .toList();
    }

    /** A case's sum score, that sum with its blanks predicted, its Guttman errors among the items that it answers, and its score in each group. */
    public CaseScores scores() {
        return CaseScoring.of(table.layout(), items, structure);
    }

    @Override
    public Document document() {
        return new ScaleDocument(this).build();
    }

    boolean isKeyed(String item) {
        return table.keyedAnswers()
                .filter(answers -> answers.key().containsKey(item))
                .isPresent();
    }

    /** Whether the sum of the items as they are scored means anything, and with it the rest scores. */
    boolean isOneSum() {
        return reversed.isEmpty()
                && structure
                        .filter(found -> found.kind() == Structure.Kind.SEVERAL)
                        .isEmpty();
    }

    boolean isBinary() {
        return items.list.stream().allMatch(item -> item.steps() == 1);
    }

    /** The H that the scale is judged by. */
    double judgedH() {
        return unskipped.map(Unskipped::whole).orElse(scalability.h().value());
    }

    /** The items whose H is below the lower bound. A skip rule lowers it most for the items that decide, which is no fault of theirs. */
    List<Integer> weak() {
        List<String> deciders = study.hasSkipRule ? study.skipRules.deciders() : List.of();
        return items.indices().stream()
                .filter(i -> !deciders.contains(items.name(i))
                        && unskipped
                                        .map(known -> known.ofItems().get(i))
                                        .orElse(scalability.h(i).value())
                                < study.lowerBound)
                .toList();
    }

    /** An item's H within its own dimension, which neither another trait nor a reversed item lowers. */
    double ownH(int item) {
        return structure
                .map(found -> found.dimensionOf(items.name(item)).hOf(items.name(item)))
                .orElseGet(() -> mended.h(item, items.indices()));
    }

    /** The significant findings of the conditional association test. */
    List<Finding> findings() {
        return association.flatMap(PValue::diagnosis).stream()
                .flatMap(diagnosis -> diagnosis.findings().stream())
                .filter(finding -> finding.adjusted() <= study.alpha)
                .toList();
    }

    @Override
    public String toString() {
        return verdict() + ", " + scalability;
    }
}
