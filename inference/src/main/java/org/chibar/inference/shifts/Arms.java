package org.chibar.inference.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.result.Finding;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/**
 * A table seen as arms that are compared on one ordered response, within blocks. The arms are either the groups of one
 * variable, or several variables that each case answers, such as the visits of a trial.
 */
final class Arms {
    final Table table;
    final int size;
    final int categories;
    final int blocks;

    /** The place of the variable whose groups are the arms; −1 if they are within the cases. */
    private final int group;

    /** That of the response, or of each arm's. */
    private final int[] responses;

    private final int[] blockedBy;

    private Arms(Table table, int group, int[] responses, int[] blockedBy) {
        this.table = table;
        this.group = group;
        this.responses = responses;
        this.blockedBy = blockedBy;
        this.size = group < 0 ? responses.length : variable(group).size();
        this.categories = variable(responses[0]).size();
        this.blocks = Arrays.stream(blockedBy).map(v -> variable(v).size()).reduce(1, Math::multiplyExact);
    }

    static Arms across(Table table, String group, String response, List<String> blocks) {
        Layout layout = table.layout();
        return new Arms(
                table,
                layout.indexOf(group),
                new int[] {layout.indexOf(response)},
                blocks.stream().mapToInt(layout::indexOf).toArray());
    }

    /** The blocks are the strata. Empty unless there are two or more variables, with one number of categories. */
    static Optional<Arms> withinCases(Table table, List<Variable> variables) {
        Layout layout = table.layout();
        return Optional.of(variables)
                .filter(all -> all.size() > 1
                        && all.stream().map(Variable::size).distinct().count() == 1)
                .map(all -> new Arms(
                        table,
                        -1,
                        all.stream()
                                .mapToInt(each -> layout.indexOf(each.name()))
                                .sorted()
                                .toArray(),
                        IntStream.range(0, layout.strata().size()).toArray()));
    }

    /** Each way to take one of a margin's responses as the response, another variable as the group, and the rest as blocks. */
    static Stream<Arms> acrossAny(Table table, Layout margin) {
        List<String> names = margin.names();
        int last = names.size() - 1;
        return IntStream.range(0, margin.responses().size())
                .mapToObj(back -> names.get(last - back))
                .flatMap(response -> IntStream.rangeClosed(0, last)
                        .mapToObj(back -> names.get(last - back))
                        .filter(group -> !group.equals(response))
                        .map(group -> across(
                                table,
                                group,
                                response,
                                names.stream()
                                        .filter(name -> !name.equals(group) && !name.equals(response))
                                        .toList())));
    }

    private Variable variable(int place) {
        return table.layout().variables().get(place);
    }

    boolean areWithinCases() {
        return group < 0;
    }

    /** The variable whose groups are the arms, unless they are within the cases. */
    Variable group() {
        return variable(group);
    }

    Variable response(int arm) {
        return variable(responses[group < 0 ? arm : 0]);
    }

    /** Every variable that takes part. */
    List<String> names() {
        return Stream.of(blockedBy, group < 0 ? new int[0] : new int[] {group}, responses)
                .flatMapToInt(Arrays::stream)
                .mapToObj(v -> variable(v).name())
                .toList();
    }

    /** Where a cell lies. */
    record Place(int block, int arm, int category) {}

    /** The place of each cell of some margins, each of which has the blocks and one arm or all of them. */
    List<Place> places(MarginSet margins) {
        List<Place> places = new ArrayList<>();
        for (Layout margin : margins.margins()) {
            int[] own =
                    margin.names().stream().mapToInt(table.layout()::indexOf).toArray();
            int last = own[own.length - 1];
            int[] levels = new int[table.layout().variables().size()];
            for (int cell = 0; cell < margin.cellCount(); cell++) {
                int[] at = margin.levels(cell);
                IntStream.range(0, own.length).forEach(v -> levels[own[v]] = at[v]);
                places.add(
                        group < 0
                                ? new Place(block(levels), Arrays.binarySearch(responses, last), levels[last])
                                : new Place(block(levels), levels[group], levels[responses[0]]));
            }
        }
        return places;
    }

    /** −1 if it is not known. */
    private int block(int[] levels) {
        int block = 0;
        for (int v : blockedBy) {
            if (levels[v] < 0) {
                return -1;
            }
            block = block * variable(v).size() + levels[v];
        }
        return block;
    }

    /** A block's level of each variable that makes the blocks. */
    List<Finding.Range> ranges(int block) {
        List<Finding.Range> ranges = new ArrayList<>();
        for (int k = blockedBy.length - 1, rest = block;
                k >= 0;
                rest /= variable(blockedBy[k--]).size()) {
            Variable own = variable(blockedBy[k]);
            String level = own.levels().get(rest % own.size());
            ranges.add(0, new Finding.Range(own.name(), level, level));
        }
        return ranges;
    }

    /** For groups: the cases that have all the variables, by block, arm and category. */
    int[][][] counts() {
        int[][][] counts = new int[blocks][size][categories];
        for (int p = 0; p < table.patternCount(); p++) {
            int[] levels = table.levels(p);
            if ((block(levels) | levels[group] | levels[responses[0]]) >= 0) {
                counts[block(levels)][levels[group]][levels[responses[0]]] += (int) table.count(p);
            }
        }
        return counts;
    }

    /** Some cases' answer in each arm, which is −1 for a blank. */
    static final class Profile {
        final int block;
        final int[] answers;
        final int cases;

        private Profile(int block, int[] answers, int cases) {
            this.block = block;
            this.answers = answers;
            this.cases = cases;
        }
    }

    /** For arms within cases: the cases whose answers differ. The others say nothing about a shift. */
    List<Profile> profiles() {
        return IntStream.range(0, table.patternCount())
                .mapToObj(p -> new Profile(
                        block(table.levels(p)),
                        Arrays.stream(responses).map(v -> table.level(p, v)).toArray(),
                        (int) table.count(p)))
                .filter(profile -> Arrays.stream(profile.answers)
                                .filter(answer -> answer >= 0)
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    /** The null hypothesis under which the cases may be shuffled, as a clause. */
    String exchangeability() {
        return group < 0
                ? "if each case's answers are exchangeable"
                : "if the groups are alike" + (blocks > 1 ? " within strata" : "");
    }
}
