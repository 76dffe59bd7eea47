package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.table.Table;

/** Every member of a family with its exact p-value, with none screened out. */
final class Members {
    record Member(double weight, double pValue) {}

    private Members() {}

    static List<Member> of(Table table, Dependence dependence, Subtables.Samples samples) {
        ItemSample sample = ItemSample.of(table, dependence, false);
        List<Member> members = new ArrayList<>();
        for (Supplier<List<ItemComparison>> batch :
                new BonferroniFamily(sample, dependence, samples, 1, 3e8).batches()) {
            for (ItemComparison comparison : batch.get()) {
                ItemComparison.Data data = comparison.data().apply(comparison.strata());
                selections(comparison.given())
                        .forEach(strata -> comparison
                                .subtables()
                                .forEach(subtable -> members.add(new Member(
                                        comparison.weight() * subtable.weight() * strata.getValue(),
                                        Math.exp(data.test(
                                                        sample.counts,
                                                        subtable,
                                                        strata.getKey(),
                                                        dependence.isNegative())
                                                .logLowerTail(Double.NEGATIVE_INFINITY))))));
            }
        }
        return members;
    }

    private static List<Map.Entry<List<CandidateSubtable.Limit>, Double>> selections(Conditioning given) {
        List<Map.Entry<List<CandidateSubtable.Limit>, Double>> all =
                new ArrayList<>(List.of(Map.entry(List.of(), given.pooled())));
        List<List<CandidateSubtable.Limit>> singles = List.of(List.of());
        for (ItemColumn column : given.columns()) {
            for (int cut = 0; cut + 1 < column.size; cut++) {
                all.add(Map.entry(List.of(new CandidateSubtable.Limit(column, 0, cut)), given.eachHalf()));
                all.add(Map.entry(
                        List.of(new CandidateSubtable.Limit(column, cut + 1, column.size - 1)), given.eachHalf()));
            }
            singles = given.singles() == 0
                    ? List.of()
                    : singles.stream()
                            .flatMap(limits -> IntStream.range(0, column.size)
                                    .mapToObj(level -> Stream.concat(
                                                    limits.stream(),
                                                    Stream.of(new CandidateSubtable.Limit(column, level, level)))
                                            .toList()))
                            .toList();
        }
        singles.stream()
                .filter(limits -> !limits.isEmpty())
                .forEach(limits -> all.add(Map.entry(limits, given.eachSingle())));
        return all;
    }
}
