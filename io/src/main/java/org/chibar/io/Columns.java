package org.chibar.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/** Which columns of a file are the strata, the responses and the count. */
final class Columns {
    private static final Set<String> COUNT_NAMES = Set.of("count", "freq", "frequency");
    private static final Set<String> LIKE_A_COUNT = Set.of(
            "counts",
            "freqs",
            "frequencies",
            "n",
            "total",
            "weight",
            "weights",
            "wt",
            "cases",
            "prob",
            "probability",
            "proportion");

    private final List<String> header;
    private final List<String> named;
    private final List<String> variables = new ArrayList<>();
    private final int strata;
    private final int count;

    Columns(List<String> header, ReadOptions options) {
        this.header = header;
        this.named = header.stream().filter(name -> !name.isEmpty()).toList();
        if (options.vars.isEmpty()
                && named.stream().allMatch(name -> Labels.number(name).isPresent())) {
            throw new InputException(
                    "The first row holds numbers, not variable names.",
                    "Add a header row, or list the columns with --vars if those are their names.");
        }
        String countName = options.count != null ? options.count : findCount(options);
        this.count = countName == null ? -1 : position(countName, "count column");
        this.strata = options.by.size();
        variables.addAll(options.by);
        (options.vars.isEmpty() ? named.stream().filter(name -> !name.equals(countName)) : options.vars.stream())
                .filter(name -> !options.by.contains(name))
                .forEach(variables::add);
        for (String name : variables) {
            if (position(name, "variable") == count) {
                throw new InputException(
                        "Column '" + name + "' is both the count and a variable.", "Use it as one or the other.");
            }
        }
        if (options.vars.isEmpty()
                && header.subList(1, header.lastIndexOf(named.get(named.size() - 1)) + 1)
                        .contains("")) {
            throw new InputException("A column has no name.", "Name it in the header, or list the others with --vars.");
        }
        Stream.concat(options.reverse.stream(), options.levels.keySet().stream().filter(name -> !name.equals("*")))
                .forEach(name -> position(name, "variable"));
    }

    /** The strata, then the responses. */
    List<String> variables() {
        return variables;
    }

    int strata() {
        return strata;
    }

    int position(String variable) {
        return header.indexOf(variable);
    }

    /** The position of the count column, or −1 if each row is a case. */
    int count() {
        return count;
    }

    /** Whether the first column has no name, as in files from R and pandas. */
    boolean hasRowNames() {
        return header.get(0).isEmpty();
    }

    private @Nullable String findCount(ReadOptions options) {
        List<String> free = named.stream()
                .filter(name -> !options.vars.contains(name) && !options.by.contains(name))
                .toList();
        List<String> found = free.stream()
                .filter(name -> COUNT_NAMES.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        if (found.size() > 1) {
            throw new InputException(
                    "Columns " + String.join(" and ", found) + " could each be the count.", "Name one with --count.");
        }
        // Items may be named by letters, and then n is one of them.
        boolean lettered = named.stream().anyMatch(name -> name.equalsIgnoreCase("m"));
        for (String name : free) {
            if (found.isEmpty()
                    && LIKE_A_COUNT.contains(name.toLowerCase(Locale.ROOT))
                    && !(lettered && name.length() == 1)
                    && (options.vars.isEmpty() || !name.equalsIgnoreCase("total"))) {
                throw new InputException(
                        "Column '" + name + "' looks like a count, but is not named count, freq or frequency.",
                        "Add --count " + name + " if it is one; if not, rename it or list it in --vars.");
            }
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private int position(String name, String kind) {
        if (!named.contains(name)) {
            throw InputException.unknown(kind, name, named);
        }
        if (header.indexOf(name) != header.lastIndexOf(name)) {
            throw new InputException("Two columns are named '" + name + "'.", "Rename one of them.");
        }
        return header.indexOf(name);
    }
}
