package org.chibar.plugins.latentclass.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The cases that a latent class model can use: their answers, and beside them their group and covariates. */
public final class Cases {
    /** The answers alone. Its covariates are the group's number, and then the input's. */
    public final Table items;

    /** The input's layout, with its strata. */
    public final Layout layout;

    public final List<Covariate> covariates;
    public final List<Message> warnings;

    public Cases(Table table) {
        this.layout = table.layout();
        this.covariates = table.covariates();
        int strata = layout.strata().size();
        if (strata == 0 && covariates.isEmpty()) {
            this.items = table;
            this.warnings = List.of();
            return;
        }
        Table.Builder kept = Table.builder(Layout.of(layout.responses()))
                .covariates(IntStream.rangeClosed(0, covariates.size())
                        .mapToObj(c -> Covariate.numeric("\0" + c))
                        .toList());
        Records records = table.records();
        double[] missing = new double[covariates.size()];
        double leftOut = 0;
        for (int r = 0; r < records.size(); r++) {
            int[] levels = table.levels(records.pattern(r));
            double[] values = records.values(r);
            boolean complete = true;
            for (int c = 0; c < values.length; c++) {
                if (Double.isNaN(values[c]) && !covariates.get(c).isOutcome()) {
                    missing[c] += records.count(r);
                    complete = false;
                }
            }
            if (complete) {
                kept.add(
                        Arrays.copyOfRange(levels, strata, levels.length),
                        DoubleStream.concat(DoubleStream.of(group(layout, levels)), Arrays.stream(values))
                                .toArray(),
                        records.count(r));
            } else {
                leftOut += records.count(r);
            }
        }
        List<String> blanks = IntStream.range(0, missing.length)
                .filter(c -> missing[c] > 0)
                .mapToObj(c -> covariates.get(c).name() + " in " + Numbers.count(missing[c]))
                .toList();
        if (leftOut >= table.total()) {
            throw InputException.of(
                    "no-cases",
                    "Every case lacks some covariate: {covariates}.",
                    "Take the emptiest out of `covariates`.",
                    blanks);
        }
        this.items = kept.build();
        this.warnings = leftOut == 0
                ? List.of()
                : List.of(Message.of(
                        "missing-covariate",
                        "Left out {incomplete:,.0f} of {cases:,.0f} cases for a missing covariate: {covariates}.",
                        leftOut,
                        table.total(),
                        blanks));
    }

    /** The record of {@link #items} that holds one of the input's records, or −1 if that was left out. */
    public int recordOf(Table input, Records records, int record) {
        int strata = layout.strata().size();
        if (strata == 0 && covariates.isEmpty()) {
            return record;
        }
        int[] levels = input.levels(records.pattern(record));
        return items.record(
                Arrays.copyOfRange(levels, strata, levels.length),
                DoubleStream.concat(DoubleStream.of(group(layout, levels)), Arrays.stream(records.values(record)))
                        .toArray());
    }

    /** The number of the stratum that these levels of a layout's variables are in. */
    public static int group(Layout layout, int[] levels) {
        int group = 0;
        for (int v = 0; v < layout.strata().size(); v++) {
            group = group * layout.strata().get(v).size() + levels[v];
        }
        return group;
    }

    public int groups() {
        return layout.strata().stream().mapToInt(Variable::size).reduce(1, Math::multiplyExact);
    }

    /** Such as {@code sex=f}; empty with no strata. */
    public String groupName(int group) {
        return layout.strata().isEmpty() ? "" : Layout.of(layout.strata()).describe(group);
    }

    public boolean answersSome(int pattern) {
        return IntStream.range(0, layout.responses().size())
                .anyMatch(item -> items.level(pattern, item) != Table.MISSING);
    }

    /** A table like the input, in which each case has new answers from its record and its old ones. */
    public Table redrawn(BiFunction<Integer, Integer, int[]> answers) {
        Table.Builder drawn = Table.builder(layout).covariates(covariates);
        Records records = items.records();
        for (int r = 0; r < records.size(); r++) {
            double[] values = records.values(r);

            double[] own = Arrays.copyOfRange(values, Math.min(1, values.length), values.length);
            for (long left = Math.max(1, Math.round(records.count(r))); left > 0; left--) {
                drawn.add(withStrata(values, answers.apply(r, records.pattern(r))), own, 1);
            }
        }
        return drawn.build();
    }

    /** These cases in the input's layout, with their groups and no covariates. */
    public Table withoutCovariates() {
        Table.Builder table = Table.builder(layout);
        Records records = items.records();
        for (int r = 0; r < records.size(); r++) {
            table.add(withStrata(records.values(r), items.levels(records.pattern(r))), records.count(r));
        }
        return table.build();
    }

    /** The levels of the strata, from the group's number among a record's values, followed by some answers. */
    private int[] withStrata(double[] values, int[] answers) {
        if (layout.strata().isEmpty()) {
            return answers;
        }
        int[] strata = Layout.of(layout.strata()).levels((int) values[0]);
        return IntStream.concat(Arrays.stream(strata), Arrays.stream(answers)).toArray();
    }

    /** The answers of one group, or with −1 of all. */
    public Optional<Table> answersOf(int group) {
        Table.Builder table = Table.builder(items.layout());
        Records records = items.records();
        boolean any = false;
        for (int r = 0; r < records.size(); r++) {
            int pattern = records.pattern(r);
            if ((group < 0 || records.values(r)[0] == group) && answersSome(pattern)) {
                table.add(items.levels(pattern), records.count(r));
                any = true;
            }
        }
        return any ? Optional.of(table.build()) : Optional.empty();
    }
}
