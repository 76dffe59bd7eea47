package org.chibar.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Small tables for tests. The variables are a, b, c and so on, with categories from 0. */
public final class Counts {
    private Counts() {}

    /** A shape such as 2x3, in which variables before a bar are strata, and the counts with spaces between. */
    public static Table table(String shape, String counts) {
        int[] sizes =
                Stream.of(shape.split("[x|]", -1)).mapToInt(Integer::parseInt).toArray();
        int strata =
                shape.contains("|") ? shape.substring(0, shape.indexOf('|')).split("x", -1).length : 0;
        List<Variable> variables = IntStream.range(0, sizes.length)
                .mapToObj(v -> Variable.coded(Character.toString('a' + v), sizes[v]))
                .toList();
        return Table.of(
                Layout.stratified(variables.subList(0, strata), variables.subList(strata, sizes.length)),
                Stream.of(counts.strip().split(" +", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    public static List<String> codes(List<Message> messages) {
        return messages.stream().map(Message::code).toList();
    }

    /** G² of independence in a two-way table. */
    public static double independence(double[]... rows) {
        double total = Stream.of(rows).flatMapToDouble(Arrays::stream).sum();
        double sum = 0;
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                int column = j;
                double expected = Arrays.stream(row).sum()
                        * Stream.of(rows).mapToDouble(each -> each[column]).sum()
                        / total;
                sum += row[j] > 0 ? 2 * row[j] * Math.log(row[j] / expected) : 0;
            }
        }
        return sum;
    }
}
