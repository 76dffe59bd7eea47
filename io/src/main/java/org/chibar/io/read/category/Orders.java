package org.chibar.io.read.category;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.NumberedLabels;
import org.chibar.io.read.cell.NumericOrder;
import org.chibar.io.read.cell.Scales;
import org.chibar.io.read.settings.Settings;

/** Decides the order of every variable's categories. It never guesses, since a wrong order reverses the conclusion. */
public final class Orders {
    private static final int FLAGS_SHOWN = 10;

    private final List<Categories> columns;
    private final int strata;
    private final Set<String> nominal;
    private final List<String> withoutOrder = new ArrayList<>();
    private final Anchors anchors;

    /** For each column that is read by the numbers in its labels, the number of each. */
    private final Map<Categories, Map<String, String>> numbers = new HashMap<>();

    /** The different sets of labels that the columns have. */
    private final Set<Set<String>> formats;

    private final Map<List<String>, Optional<List<String>>> byScale = new HashMap<>();

    private final IntPredicate isAsWritten;
    private final Predicate<Categories> isKeyed;
    /** Each distinct order that the user gave, as keys, and the first variable that has it. */
    private final Map<List<String>, Categories> given = new LinkedHashMap<>();
    /** Likewise for the orders taken from the file. */
    private final Map<List<String>, Categories> written = new LinkedHashMap<>();
    /** The variables that each note is about, so that a thousand items share one. */
    private final Map<Message, List<String>> remarks = new LinkedHashMap<>();

    /** The columns that lack an order and need one. */
    private final List<Categories> unordered = new ArrayList<>();

    /** {@code isAsWritten} picks the columns whose categories come in an order that the table's author chose. */
    public Orders(
            List<Categories> columns, Settings settings, IntPredicate isAsWritten, Predicate<Categories> isKeyed) {
        this.isKeyed = isKeyed;
        this.columns = columns;
        this.strata = settings.by.size();
        this.nominal = settings.nominal;
        this.anchors = new Anchors(columns);
        this.formats =
                columns.stream().map(column -> Set.copyOf(column.labels())).collect(Collectors.toSet());
        this.isAsWritten = isAsWritten;
        columns.stream()
                .filter(column -> column.isGiven() && !isKeyed.test(column))
                .forEach(column -> given.putIfAbsent(List.copyOf(column.keys()), column));
    }

    public static double cells(List<Categories> columns) {
        return columns.stream().mapToDouble(column -> column.labels().size()).reduce(1, (a, b) -> a * b);
    }

    /** Each variable's labels, lowest first. Variables with the same labels also spell them alike. */
    public List<List<String>> decide(List<Message> notes) {
        List<List<String>> orders = new ArrayList<>(Collections.nCopies(columns.size(), List.of()));
        Map<List<String>, List<String>> spellings = new HashMap<>();
        // Those with the most labels go first, so that the others can follow them.
        IntStream.range(0, columns.size())
                .boxed()
                .sorted(Comparator.comparingInt(v -> -columns.get(v).labels().size()))
                .forEachOrdered(v -> {
                    List<String> order =
                            columns.get(v).isGiven() ? columns.get(v).labels() : order(v);
                    List<String> first = spellings.computeIfAbsent(
                            order.stream().map(Labels::key).toList(), keys -> order);
                    orders.set(
                            v,
                            columns.get(v).isGiven() || isKeyed.test(columns.get(v)) || isAnchored(columns.get(v))
                                    ? order
                                    : first);
                });
        if (!unordered.isEmpty()) {
            throw OrderAdvice.unordered(withLabelsOfTheirOwn(unordered), unordered);
        }
        remarks.forEach(
                (remark, names) -> notes.add(remark.after("The categories of {variables}", ColumnNames.some(names))));
        return orders;
    }

    /** The variables that were left without an order. They are known once the orders are decided. */
    public List<String> withoutOrder() {
        return withoutOrder;
    }

    /** Whether a column is read by the {@linkplain Anchors numbers in its labels}. It is known once the orders are decided. */
    public boolean isAnchored(Categories column) {
        return numbers.containsKey(column);
    }

    /** Some of a column's labels as the table has them. */
    public List<String> named(Categories column, List<String> labels) {
        Map<String, String> names = numbers.getOrDefault(column, Map.of());
        return labels.stream().map(label -> names.getOrDefault(label, label)).toList();
    }

    private List<String> order(int v) {
        Categories column = columns.get(v);
        List<String> labels = column.labels();
        Optional<List<String>> own = column.byStoredCodes().or(() -> NumericOrder.of(labels));
        if (own.isPresent()) {
            return own.get();
        }
        if (isKeyed.test(column)) {
            return NumberedLabels.natural(labels);
        }
        boolean asWritten = isAsWritten.test(v);
        Optional<Map<String, String>> anchored = v < strata || asWritten ? Optional.empty() : anchors.numbers(labels);
        if (anchored.isPresent()) {
            numbers.put(column, anchored.get());
            return List.copyOf(anchored.get().keySet());
        }
        if (labels.size() == 1) {
            return labels;
        }
        boolean alphabetical = labels.size() > 2
                && labels.equals(
                        labels.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList());
        // Such as "Site 3" may be only a name, so an order that a table's author chose comes first.
        Optional<List<String>> numbered =
                NumberedLabels.order(labels).filter(order -> !asWritten || alphabetical || order.equals(labels));
        own = scaled(column).or(() -> numbered);
        Optional<List<String>> shared = shared(column, given, own).or(() -> shared(column, written, Optional.empty()));
        if (shared.isPresent()) {
            return shared.get();
        }
        if (own.isPresent()) {
            if (asWritten && labels.size() > 2 && !own.get().equals(labels)) {
                remark(
                        column,
                        Message.of(
                                "assumed-order",
                                "are in the order of their scale, not of the file: {order}. Change that with `reverse` or `levels`.",
                                String.join(" < ", own.get())));
            }
            return own.get();
        }
        if (v < strata) {
            remark(
                    column,
                    Message.of(
                            "assumed-order",
                            "are strata, in the order of their first rows. If the hypothesis depends on their order, set it with `levels`."));
            return labels;
        }
        if (!asWritten && isNominal(column)) {
            return alphabetical(column);
        }
        if (!isNominal(column)) {
            OrderAdvice.requireNoStray(column, asWritten);
        }
        if (asWritten) {
            written.put(List.copyOf(column.keys()), column);
            remark(
                    column,
                    Message.of(
                            "assumed-order",
                            "are taken in the order in which the file lists them"
                                    + (alphabetical ? ", which is alphabetical and so may mean nothing" : "")
                                    + ": {order}. Set another with `levels`.",
                            String.join(" < ", labels)));
        } else {
            unordered.add(column);
        }
        return labels;
    }

    /** The order of a known scale. The words of items with the same answers may show which way it runs. */
    private Optional<List<String>> scaled(Categories column) {
        return byScale.computeIfAbsent(column.labels(), labels -> {
            Map<String, String> shared = new LinkedHashMap<>();
            Stream.concat(Stream.of(labels), formats.stream().filter(other -> !Collections.disjoint(other, labels)))
                    .flatMap(Collection::stream)
                    .forEach(label -> shared.putIfAbsent(Labels.key(label), label));
            return Scales.order(List.copyOf(shared.values()))
                    .map(order -> order.stream().filter(labels::contains).toList())
                    .or(() -> Scales.order(labels));
        });
    }

    private boolean isNominal(Categories column) {
        return nominal.contains("*")
                || (!nominal.isEmpty()
                        && columns.stream()
                                .anyMatch(other -> nominal.contains(other.variable())
                                        && other.keys().containsAll(column.keys())));
    }

    private List<String> alphabetical(Categories column) {
        if (nominal.contains("*")) {
            OrderAdvice.requireCategories(List.of(column));
            remark(
                    column,
                    Message.of(
                            "assumed-order",
                            "have no known order. None is needed here, so they are listed alphabetically."));
        }
        withoutOrder.add(column.variable());
        return NumberedLabels.natural(column.labels());
    }

    /** The first few columns whose labels no earlier one has all of. The others will follow their order. */
    private static List<Categories> withLabelsOfTheirOwn(List<Categories> columns) {
        List<Categories> own = new ArrayList<>();
        for (Categories column : columns) {
            if (own.size() < FLAGS_SHOWN
                    && own.stream().noneMatch(other -> other.keys().containsAll(column.keys()))) {
                own.add(column);
            }
        }
        return own;
    }

    /** The order of the variables that have all of this one's labels, if they agree. */
    private Optional<List<String>> shared(
            Categories column, Map<List<String>, Categories> known, Optional<List<String>> own) {
        Map<List<String>, Categories> found = new HashMap<>();
        known.forEach((keys, other) -> {
            if (other.keys().containsAll(column.keys())) {
                found.putIfAbsent(
                        other.labels().stream()
                                .filter(label -> column.keys().contains(Labels.key(label)))
                                .toList(),
                        other);
            }
        });
        if (found.size() != 1) {
            return Optional.empty();
        }
        Map.Entry<List<String>, Categories> only = found.entrySet().iterator().next();
        if (!own.equals(Optional.of(only.getKey()))) {
            remark(
                    column,
                    Message.of(
                            "assumed-order",
                            "follow the order of '{other}', which has the same labels. Set another with `levels`.",
                            only.getValue().variable()));
        }
        return Optional.of(only.getKey());
    }

    private void remark(Categories column, Message remark) {
        remarks.computeIfAbsent(remark, unused -> new ArrayList<>()).add(column.variable());
    }
}
