package org.chibar.inference.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Finding;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.testing.OptionalFit;
import org.jspecify.annotations.Nullable;

/** Tests an order on subsets of the variables, adjusts for their number, and ranks the pairs behind the violations. */
public final class Screening {

    private static final int MAX_CELLS = 4096;
    private static final Comparator<Finding> BY_P_VALUE = Comparator.comparingDouble(Finding::adjusted);

    /** {@code evidence} has an entry for each pair of the subset's variables, and {@code ofPair} is the strongest finding on a pair. */
    private record Tested(
            List<String> names,
            double statistic,
            double pValue,
            Map<List<String>, Double> evidence,
            Optional<Finding> ofPair,
            boolean bounded,
            boolean fitted,
            @Nullable Provenance provenance,
            @Nullable ChibarException failure) {}

    private final Model model;
    private final FitRequest request;
    private final Context inner;
    private final Screenable screenable;

    Screening(Model model, FitRequest request) {
        this.model = model;
        this.screenable = new Screenable(request.hypothesis());
        this.request = request;
        this.inner = request.context().forReplicate();
    }

    Screen run(int size, int most, double level) {
        Table table = request.table();
        Layout layout = table.layout();
        int[] varying = IntStream.range(
                        layout.strata().size(), layout.variables().size())
                .filter(v -> Arrays.stream(table.margin(v))
                                .filter(count -> count > 0)
                                .count()
                        > 1)
                .toArray();
        check(varying, size);
        Execution execution = request.context().execution();
        List<int[]> chosen = Subsets.choose(varying, size, most, execution.random("subsets", 0));
        Subsets margins = new Subsets(table);
        List<Tested> all = execution
                .replicate(
                        "subsets",
                        chosen.size(),
                        (index, random) -> test(
                                Arrays.stream(chosen.get(index))
                                        .mapToObj(v -> layout.variables().get(v).name())
                                        .toList(),
                                margins.margin(chosen.get(index))))
                .stream()
                .sorted(Comparator.comparingDouble(Tested::pValue).thenComparingDouble(tested -> -tested.statistic))
                .toList();
        List<ChibarException> failures = all.stream()
                .flatMap(tested -> Stream.ofNullable(tested.failure))
                .toList();
        Provenance provenance = all.stream()
                .flatMap(tested -> Stream.ofNullable(tested.provenance))
                .findFirst()
                .orElseThrow(() -> failures.get(0));
        List<Screen.Subset> subsets = new ArrayList<>();
        Suspects suspects = new Suspects();
        Map<List<String>, Finding> findings = new LinkedHashMap<>();
        boolean ofCases = Screen.doubt(table).isEmpty();
        double[] holm = Numerics.holm(all.stream().mapToDouble(Tested::pValue).toArray());
        for (Tested tested : all) {
            double adjusted = holm[subsets.size()];
            subsets.add(new Screen.Subset(tested.names, tested.statistic, tested.pValue, adjusted));
            boolean rejected = ofCases && adjusted <= level;
            suspects.add(tested.names, tested.evidence, tested.ofPair.map(Finding::variables), rejected);
            // The subset may owe its rejection to a stronger finding, so this one has to stand by itself.
            int rivals = all.size();
            tested.ofPair
                    .filter(found -> rejected)
                    .map(found -> amongAll(
                            found,
                            found.adjusted() <= tested.pValue ? adjusted : Math.min(1, found.adjusted() * rivals),
                            rivals))
                    .ifPresent(found -> findings.merge(found.variables(), found, BinaryOperator.minBy(BY_P_VALUE)));
        }
        List<Message> warnings = new ArrayList<>(DataWarnings.ofCounts(table));
        if (varying.length < layout.responses().size()) {
            warnings.add(Message.of(
                    "constant-variable",
                    "{variables} constant variables were left out.",
                    layout.responses().size() - varying.length));
        }
        table.skipRules().message().ifPresent(warnings::add);
        if (table.incompleteTotal() > 0) {
            warnings.add(
                    Message.of(
                            "missing-completely-at-random",
                            "Each subset uses the cases that answer all of it, which assumes that values are missing completely at random."));
        }

        long bounded = all.stream().filter(Tested::bounded).count();
        if (bounded > 0 && ofCases) {
            warnings.add(Message.of(
                    "no-exact-test",
                    "{bounded} of {subsets} subsets have no exact test. Their p-values are large-sample bounds, which are unreliable in a sparse table.",
                    bounded,
                    all.size()));
        }
        long unfitted = all.stream().filter(tested -> !tested.fitted).count();
        if (unfitted > 0) {
            warnings.add(Message.of(
                    "no-fit",
                    "{unfitted} of {subsets} subsets could not be fitted. Their p-values need no fit, and their statistic is the exact test's own, not G2.",
                    unfitted,
                    all.size()));
        }
        if (!failures.isEmpty()) {
            warnings.add(Message.of(
                    "untested-subsets",
                    "{failed} of {subsets} subsets could not be tested, and count as not rejected. The first: {reason}",
                    failures.size(),
                    all.size(),
                    failures.get(0).message().withoutFix()));
        }
        return new Screen(
                        table,
                        size,
                        Subsets.count(varying.length, size),
                        level,
                        subsets,
                        suspects.ranked(2),
                        suspects.ranked(1),
                        Message.texts(warnings),
                        provenance)
                .withFindings(findings.values().stream().sorted(BY_P_VALUE).toList());
    }

    /** A subset's finding as one of the whole screen. */
    private static Finding amongAll(Finding found, double adjusted, int subsets) {
        Finding finding = Finding.of(found.variables(), found.pValue(), Math.max(adjusted, found.adjusted()))
                .withGiven(found.given())
                .withGivenSumOf(found.givenSumOf())
                .withRanges(found.ranges());
        return found.oddsRatio()
                .map(ratio -> finding.withOddsRatio(ratio.among(subsets)))
                .orElse(finding);
    }

    private void check(int[] varying, int size) {
        Layout layout = request.table().layout();
        if (size < 2 || size > varying.length) {
            throw InputException.of(
                    "invalid-setting",
                    "`size` cannot be {value} with {variables} variables that vary.",
                    "Give 2 or more, and no more than there are.",
                    size,
                    varying.length);
        }

        double cells = Stream.concat(
                        layout.strata().stream(),
                        Arrays.stream(varying)
                                .mapToObj(layout.variables()::get)
                                .sorted(Comparator.comparingInt(variable -> -variable.size()))
                                .limit(size))
                .mapToDouble(Variable::size)
                .reduce(1, (a, b) -> a * b);
        if (cells > MAX_CELLS) {
            throw InputException.of(
                    "limit-exceeded",
                    "Subsets of {size} variables make tables of more than {limit} cells.",
                    "Give a smaller `size`.",
                    size,
                    MAX_CELLS);
        }
        screenable.require(layout, varying);
    }

    private Tested test(List<String> names, Optional<Table> margin) {
        try {
            Table table = margin.orElseThrow(() -> InputException.of(
                    "no-cases", "No case answers all of {variables}.", "Give a smaller `size`.", names));
            FitRequest subset = new FitRequest(table, request.hypothesis(), inner);
            TestRequest asked = new TestRequest(model, subset);
            Optional<PValue> exact =
                    Applicability.ranked(
                                    inner.plugins().all(DirectTest.class), test -> test.supports(asked, TestType.B))
                            .stream()
                            .findFirst()
                            .map(test -> test.test(asked, TestType.B));
            Optional<NullRequest> fits = exact.isEmpty()
                    ? Optional.of(NullRequest.fit(model, subset, TestType.B))
                    : OptionalFit.attempt(model, subset, TestType.B, unused -> {});
            double statistic = fits.map(made -> made.statistic(TestType.B))
                    .orElseGet(() -> exact.flatMap(PValue::statistic)
                            .map(Quantity::value)
                            .orElse(0.0));
            boolean bounded = exact.isEmpty() && statistic > 0;
            return new Tested(
                    names,
                    statistic,
                    bounded
                            ? bound(fits.orElseThrow())
                            : exact.map(PValue::value).orElse(1.0),
                    evidence(table, names),
                    exact.flatMap(PValue::diagnosis)
                            .flatMap(found -> found.findings().stream()
                                    .filter(each -> each.variables().size() == 2)
                                    .findFirst()),
                    bounded,
                    fits.isPresent(),
                    fits.map(made -> made.orderedFit().provenance()).orElseGet(() -> inner.provenanceWithoutFit(model)),
                    null);
        } catch (ChibarException e) {
            return new Tested(names, 0, 1, Map.of(), Optional.empty(), false, true, null, e);
        }
    }

    private static Map<List<String>, Double> evidence(Table table, List<String> names) {
        double[][] byPair = LocalAssociation.evidenceByPair(table.layout(), table.cellCounts());
        Map<List<String>, Double> evidence = new LinkedHashMap<>();
        int strata = table.layout().strata().size();
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size(); j++) {
                evidence.put(List.of(names.get(i), names.get(j)), byPair[strata + i][strata + j]);
            }
        }
        return evidence;
    }

    /** For counts that no exact test takes. Adjusting needs p-values far below what simulation resolves, so this is a bound. */
    private double bound(NullRequest fits) {
        if (!screenable.isMtp2) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "No exact test applies to this order and these counts.",
                    "Give numbers of cases, or use `order=mtp2`.");
        }
        Layout layout = fits.orderedFit().table().layout();
        int dimensions = layout.stratumCount()
                * (layout.stratumSize()
                        - 1
                        - layout.responses().stream()
                                .mapToInt(variable -> variable.size() - 1)
                                .sum());
        // The cone contains a half-line, whose chi-bar law therefore bounds the p-value in any table.
        double bound = ChiBarSquared.binomial(1).plusChiSquared(dimensions - 1).survival(fits.statistic(TestType.B));
        for (NullDistribution method : inner.plugins().all(NullDistribution.class)) {
            if (method.givesBounds() && method.supports(fits, TestType.B).isAutomatic()) {
                bound = Math.min(
                        bound,
                        Objects.requireNonNull(
                                        method.pValues(fits, Set.of(TestType.B)).get(TestType.B))
                                .value());
            }
        }
        return bound;
    }
}
