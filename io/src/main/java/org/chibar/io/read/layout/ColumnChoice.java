package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.DesignColumns;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Column;
import org.jspecify.annotations.Nullable;

/** Finds the columns that the settings name: by name, by label, by a range such as q1:q20, by a pattern such as Si*, or by position. */
final class ColumnChoice {
    private final Grid grid;
    private final List<Column> columns;
    private final Map<String, Integer> byName = new HashMap<>();
    private final boolean mayBeCounted;

    private ColumnChoice(Grid grid, Settings settings) {
        this.grid = grid;
        this.columns = new ArrayList<>(grid.columns());
        this.mayBeCounted = settings.layout != Shape.CASES;
        for (int c = columns.size() - 1; c >= 0; c--) {
            byName.put(columns.get(c).name(), c);
        }
    }

    /** The settings with each column by its name. One that is chosen by position, and has no name to itself, gets one. */
    static Settings resolve(Grid grid, Settings settings) {
        ColumnChoice choice = new ColumnChoice(grid, settings);
        Settings named = settings.copy();
        named.count = choice.one(settings.count);
        named.events = choice.one(settings.events);
        named.trials = choice.one(settings.trials);
        named.split = choice.one(settings.split);
        named.longColumns = choice.all(settings.longColumns, named);
        named.vars = choice.all(settings.vars, named);
        named.by = choice.all(settings.by, named);
        named.covariates = choice.all(settings.covariates, named);
        named.outcomes = choice.all(settings.outcomes, named);
        DesignColumns design = settings.design;
        named.design = new DesignColumns(
                choice.one(design.weights()),
                choice.one(design.cluster()),
                choice.one(design.strata()),
                choice.one(design.fpc()),
                // A pattern such as wt* for the replicates often takes in the weights themselves.
                choice.all(design.replicates(), named).stream()
                        .filter(name ->
                                design.replicates().contains(name) || !name.equals(choice.one(design.weights())))
                        .toList(),
                design.scales(),
                design.aboutEstimate());
        named.exclude = choice.all(settings.exclude, named);
        named.reverse = choice.all(settings.reverse, named);
        named.levels.clear();
        named.missingIn.clear();
        named.keyOf.clear();
        // What is said of one column by name comes last, and so wins over a pattern.
        settings.levels.entrySet().stream()
                .sorted(Comparator.comparing(entry -> choice.byName.containsKey(entry.getKey())))
                .forEach(entry -> (entry.getKey().equals("*")
                                ? List.of("*")
                                : choice.all(List.of(entry.getKey()), named))
                        .forEach(name -> named.levels.put(name, entry.getValue())));
        settings.keyOf.entrySet().stream()
                .sorted(Comparator.comparing(entry -> choice.byName.containsKey(entry.getKey())))
                .forEach(entry -> choice.responses(entry.getKey(), named)
                        .forEach(name -> named.keyOf.put(name, entry.getValue())));
        settings.missingIn.forEach((variable, codes) -> choice.missing(variable, codes, named));
        grid.name(choice.columns);
        return named;
    }

    /** A range or a pattern passes over the columns that are no responses. */
    private List<String> responses(String text, Settings named) {
        List<String> found = all(List.of(text), named);
        return found.stream()
                .filter(name -> found.size() == 1
                        || ((named.vars.isEmpty() || named.vars.contains(name))
                                && Stream.of(named.exclude, named.by, named.carried())
                                        .noneMatch(others -> others.contains(name))))
                .toList();
    }

    private void missing(String variable, List<String> codes, Settings named) {
        // A label may itself have an equals sign.
        String label = variable + "=" + codes.get(0);
        if (matches(variable, named).isEmpty()
                && grid.firstRows().stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> Labels.key(cell).equals(Labels.key(label)))) {
            named.missing = Stream.of(
                            named.missing.stream(),
                            Stream.of(label),
                            codes.stream().skip(1))
                    .flatMap(part -> part)
                    .toList();
        } else {
            all(List.of(variable), named)
                    .forEach(name -> named.missingIn.merge(
                            name,
                            codes,
                            (some, more) ->
                                    Stream.concat(some.stream(), more.stream()).toList()));
        }
    }

    private @Nullable String one(@Nullable String text) {
        return text == null || byName.containsKey(text)
                ? text
                : single(text).map(this::name).orElse(text);
    }

    /** What matches nothing stays as it is, to be refused where it is used. */
    private List<String> all(List<String> texts, Settings named) {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < texts.size(); k++) {
            // A list that is pasted from a message has no backslash before a comma in a name.
            int from = k;
            OptionalInt end = byName.containsKey(texts.get(k))
                    ? OptionalInt.empty()
                    : IntStream.range(k + 1, Math.min(texts.size(), k + 8))
                            .filter(last -> single(String.join(",", texts.subList(from, last + 1)))
                                    .isPresent())
                            .findFirst();
            k = end.orElse(k);
            String text = String.join(",", texts.subList(from, k + 1));
            List<String> found = matches(text, named);
            (found.isEmpty() ? List.of(text) : found)
                    .stream()
                            .filter(name -> name.equals(text) || !names.contains(name))
                            .forEach(names::add);
        }
        return names;
    }

    private List<String> matches(String text, Settings named) {
        if (byName.containsKey(text)) {
            return List.of(text);
        }
        IntPredicate isCount = c ->
                Stream.of(named.count, named.trials).anyMatch(columns.get(c).name()::equals)
                        || (mayBeCounted
                                && named.count == null
                                && CountColumn.isNamed(columns.get(c).name()));
        return single(text)
                .map(IntStream::of)
                .orElseGet(() -> range(text).orElseGet(() -> pattern(text)).filter(isCount.negate()))
                .mapToObj(this::name)
                .toList();
    }

    private Optional<Integer> single(String typed) {
        String text =
                typed.length() > 2 && typed.matches("'.*'|\".*\"") ? typed.substring(1, typed.length() - 1) : typed;
        if (byName.containsKey(text)) {
            return Optional.of(byName.get(text));
        }
        String bare = bare(text);
        int[] alike = IntStream.range(0, columns.size())
                .filter(c -> !bare.isEmpty()
                        && (bare(columns.get(c).name()).equals(bare)
                                || bare(columns.get(c).label()).equals(bare)))
                .toArray();
        if (alike.length == 1) {
            return Optional.of(alike[0]);
        }
        boolean position = text.matches("[1-9]\\d{0,4}") && Integer.parseInt(text) <= columns.size() && !areNumbered();
        return position ? Optional.of(Integer.parseInt(text) - 1) : Optional.empty();
    }

    /** Where columns are named 1, 2, 3, a number that names none is a slip. A quiz's points, such as 1.0 twice, are no names. */
    private boolean areNumbered() {
        List<String> numbers = grid.header().stream().filter(Counts::isNumber).toList();
        return !numbers.isEmpty()
                && Set.copyOf(numbers).size() == numbers.size()
                && numbers.stream().allMatch(name -> name.matches("\\d+"));
    }

    private static String bare(String text) {
        return Labels.words(text).replace(", ", ",");
    }

    private Optional<IntStream> range(String text) {
        for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
            Optional<Integer> first = single(text.substring(0, colon).strip());
            Optional<Integer> last = single(text.substring(colon + 1).strip());
            if (first.isPresent() && last.isPresent()) {
                int step = Integer.signum(last.get() - first.get());
                return Optional.of(IntStream.rangeClosed(0, Math.abs(last.get() - first.get()))
                        .map(k -> first.get() + step * k));
            }
        }
        return Optional.empty();
    }

    private IntStream pattern(String text) {
        List<String> parts = List.of(text.split("\\*", -1));
        return IntStream.range(0, parts.size() > 1 ? columns.size() : 0)
                .filter(c ->
                        !columns.get(c).name().isEmpty() && fits(columns.get(c).name(), parts));
    }

    private static boolean fits(String name, List<String> parts) {
        int at = name.startsWith(parts.get(0)) ? parts.get(0).length() : -1;
        for (String part : parts.subList(1, parts.size() - 1)) {
            at = at < 0 || name.indexOf(part, at) < 0 ? -1 : name.indexOf(part, at) + part.length();
        }
        return at >= 0 && name.substring(at).endsWith(parts.get(parts.size() - 1));
    }

    private String name(int column) {
        String name = grid.header().get(column);
        if (name.isEmpty() || grid.header().indexOf(name) != grid.header().lastIndexOf(name)) {
            columns.set(column, columns.get(column).renamed((name.isEmpty() ? "column" : name) + "_" + (column + 1)));
        }
        return columns.get(column).name();
    }
}
