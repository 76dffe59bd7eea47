package org.chibar.plugins.doses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The cases that have a dose and a response, in the strata if there are any. */
final class Trial {
    private static final int MOST_DOSES = 20;
    private static final int MOST_CELLS = 100_000;

    /** Its variables are any strata, joined into one, and then the dose and the response. */
    final Table table;

    final Variable dose;
    final Variable response;

    /** The variables that make the strata, in the input. */
    final List<String> strata;

    final List<Message> warnings = new ArrayList<>();

    Trial(Table input) {
        Layout layout = input.layout();
        int last = layout.variables().size() - 1;
        if (last == 0
                || layout.responses().size() > 2
                || layout.hasStructuralZeros()
                || !input.covariates().isEmpty()) {
            throw InputException.of(
                    "wrong-variable-count",
                    "A dose-response analysis needs a dose and one response, and has {variables}.",
                    "Name the dose and then any strata with `by`, and the response with `vars`.",
                    layout.names());
        }
        int ofDose = layout.responses().size() == 2 ? last - 1 : 0;
        int[] ofStrata = IntStream.range(0, last).filter(v -> v != ofDose).toArray();
        IntPredicate isComplete = p -> Arrays.stream(input.levels(p)).allMatch(level -> level >= 0);
        int[] complete =
                IntStream.range(0, input.patternCount()).filter(isComplete).toArray();
        int[] given = Arrays.stream(complete)
                .map(p -> input.level(p, ofDose))
                .distinct()
                .sorted()
                .toArray();
        Variable all = layout.variables().get(ofDose);
        this.response = layout.variables().get(last);
        IntFunction<List<Integer>> key =
                p -> Arrays.stream(ofStrata).mapToObj(v -> input.level(p, v)).toList();
        Map<List<Integer>, Integer> blocks = new HashMap<>();
        Arrays.stream(complete).forEach(p -> blocks.putIfAbsent(key.apply(p), blocks.size()));
        check(all, given.length, blocks.size());
        this.dose = new Variable(
                all.name(), Arrays.stream(given).mapToObj(all.levels()::get).toList());
        this.strata = Arrays.stream(ofStrata).mapToObj(layout.names()::get).toList();
        boolean isBlocked = blocks.size() > 1;
        this.table = input.recoded(
                Layout.stratified(
                        isBlocked ? List.of(Variable.coded(strata.get(0), blocks.size()), dose) : List.of(dose),
                        List.of(response)),
                p -> isComplete.test(p)
                        ? IntStream.of(
                                        blocks.getOrDefault(key.apply(p), 0),
                                        Arrays.binarySearch(given, input.level(p, ofDose)),
                                        input.level(p, last))
                                .skip(isBlocked ? 0 : 1)
                                .toArray()
                        : null);
        if (given.length < all.size()) {
            warnings.add(Message.of(
                    "empty-categories-left-out",
                    "No case has a response at {doses}, so the report leaves that out.",
                    all.levels().stream()
                            .filter(level -> !dose.levels().contains(level))
                            .toList()));
        }
        if (input.incompleteTotal() > 0) {
            warnings.add(Message.of(
                    "missing-completely-at-random",
                    "The {cases} incomplete cases are left out, which assumes that values are missing completely at random.",
                    Numbers.count(input.incompleteTotal())));
        }
    }

    private void check(Variable all, int doses, int blocks) {
        if (doses < 2 || doses > MOST_DOSES || response.size() < 2) {
            throw InputException.of(
                    "not-applicable",
                    "A dose-response analysis needs 2 to {limit} doses and a response with two categories or more. '{variable}' has {doses} with cases, and '{response}' has {categories}.",
                    "Name the dose first in `by`. Group doses that are too many, and give a category that nobody has with `levels`.",
                    MOST_DOSES,
                    all.name(),
                    doses,
                    response.name(),
                    response.size());
        }
        if ((double) blocks * doses * response.size() > MOST_CELLS) {
            throw InputException.of(
                    "limit-exceeded",
                    "The strata, doses and responses make over {limit:,d} cells.",
                    "Use fewer strata.",
                    MOST_CELLS);
        }
    }

    int blocks() {
        return table.layout().variables().size() > 2
                ? table.layout().variables().get(0).size()
                : 1;
    }

    int block(int pattern) {
        return blocks() > 1 ? table.level(pattern, 0) : 0;
    }

    int dose(int pattern) {
        return table.level(pattern, blocks() > 1 ? 1 : 0);
    }

    int answer(int pattern) {
        return table.level(pattern, blocks() > 1 ? 2 : 1);
    }

    /** By stratum, dose and answer. Under a design these are sums of weights. */
    double[][][] counts() {
        double[][][] counts = new double[blocks()][dose.size()][response.size()];
        IntStream.range(0, table.patternCount()).forEach(p -> counts[block(p)][dose(p)][answer(p)] += table.count(p));
        return counts;
    }

    /** The cases at each dose, whatever their weights. */
    double[] cases() {
        double[] cases = new double[dose.size()];
        IntStream.range(0, table.patternCount())
                .forEach(p -> cases[dose(p)] +=
                        table.design().map(design -> design.cases(p)).orElse(table.count(p)));
        return cases;
    }

    /** The table of some doses alone, in this order. */
    Table of(List<Integer> some) {
        List<Variable> groups = new ArrayList<>(table.layout().strata());
        int place = groups.size() - 1;
        groups.set(
                place,
                new Variable(dose.name(), some.stream().map(dose.levels()::get).toList()));
        return table.recoded(Layout.stratified(groups, List.of(response)), p -> {
            int[] levels = table.levels(p);
            levels[place] = some.indexOf(levels[place]);
            return levels[place] < 0 ? null : levels;
        });
    }

    /** An order on the dose and the response, in each stratum. */
    Hypothesis inStrata(Hypothesis order) {
        return blocks() > 1 ? order.within(List.of(dose.name(), response.name()), strata.subList(0, 1)) : order;
    }
}
