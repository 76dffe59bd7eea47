package org.chibar.io.read.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.io.read.pattern.Columns;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * A table, and how its file was understood.
 *
 * @param layout the layout, in a word or two
 * @param roles what each column that is no variable was used for
 */
public record Reading(Table table, String layout, Map<String, String> roles) {
    /** Reads a grid in the layout that the settings state, or else that it shows itself to have. */
    public static Reading of(Grid grid, Settings typed, @Nullable RowLog log) {
        requireOneLayout(typed);
        if (!typed.carried().isEmpty() && (typed.rowLabels > 0 || typed.layout == Shape.CROSSTAB)) {
            throw InputException.of(
                    "conflicting-settings",
                    "A cross-tab has no columns for "
                            + (typed.design.isStated() ? "a sampling design." : "covariates."),
                    "Give one row for each case or pattern.");
        }
        Optional<MultiWayTab> stacked =
                typed.carried().isEmpty() && !typed.hasKeyRow ? MultiWayTab.find(grid, typed) : Optional.empty();
        if (stacked.isPresent()) {
            return new Reading(stacked.get().table(log), "crosstab", Map.of());
        }
        Settings settings = ColumnChoice.resolve(grid, typed);
        if (settings.split != null
                || (settings.noHeader
                        && settings.layout == null
                        && grid.header().size() == 1
                        && ResponseStrings.fill(grid.firstRows(), 0))) {
            return ofStrings(
                    grid, settings.split == null ? 0 : Columns.position(grid.header(), settings.split), typed, log);
        }
        if (!settings.longColumns.isEmpty()) {
            return ofLong(grid, settings, typed, log);
        }
        if (settings.events != null && settings.trials != null) {
            return ofEvents(grid, settings.events, settings.trials, settings, log);
        }
        if (settings.design.isStated() && settings.layout == null && settings.count == null) {
            Settings rest = settings.copy();
            rest.exclude = Stream.concat(settings.exclude.stream(), settings.design.names().stream())
                    .toList();
            EventsAndTrials.refuse(grid, rest);
        }
        // Covariates and unscored answers are columns of a list, whose values can look like anything.
        if (settings.layout == null
                && (!settings.carried().isEmpty() || settings.hasKey())
                && settings.rowLabels == 0) {
            return Listings.read(grid, settings, log);
        }
        if (settings.layout == null && settings.count == null) {
            Layouts.refuseOthers(grid, settings);
        }
        return Layouts.isCrossTab(grid, settings)
                ? new Reading(new CrossTab(grid, typed).table(log), "crosstab", Map.of())
                : Listings.read(grid, settings, log);
    }

    private static void requireOneLayout(Settings settings) {
        if ((settings.events == null) != (settings.trials == null)) {
            throw InputException.of("missing-setting", "Only one of `events` and `trials` is given.", "Give both.");
        }
        if (settings.hasKeyRow
                && (!settings.key.isEmpty()
                        || settings.events != null
                        || settings.rowLabels > 0
                        || settings.layout == Shape.CROSSTAB)) {
            throw InputException.of(
                    "conflicting-settings",
                    "`key=first-row` goes with rows of answers, and with no other list for `key`.",
                    "Give the right answers as one list.");
        }
        if (Stream.of(
                                        settings.events != null,
                                        !settings.longColumns.isEmpty(),
                                        settings.rowLabels > 0,
                                        settings.count != null)
                                .filter(given -> given)
                                .count()
                        > 1
                || (settings.layout == Shape.CROSSTAB
                        && (settings.events != null || !settings.longColumns.isEmpty() || settings.split != null))) {
            throw InputException.of(
                    "conflicting-settings",
                    "The settings state two layouts.",
                    "Keep one of `count`, `events`, `long` and `row-labels`, and no `layout` beside it.");
        }
    }

    private static Reading ofStrings(Grid grid, int column, Settings typed, @Nullable RowLog log) {
        Settings rest = typed.copy();
        rest.split = null;
        rest.noHeader = false;
        Reading read = of(Grid.of(new ResponseStrings(grid, column, typed.noHeader)), rest, log);
        Map<String, String> roles = new HashMap<>(read.roles);
        roles.put(grid.header().get(column), "response string");
        return new Reading(read.table, read.layout + ", as response strings", roles);
    }

    private static Reading ofLong(Grid grid, Settings settings, Settings typed, @Nullable RowLog log) {
        List<String> header = grid.header();
        List<String> names = settings.longColumns;
        if (names.size() != 3 || Set.copyOf(names).size() != 3) {
            throw InputException.of(
                    "invalid-setting",
                    "`long` needs three different columns.",
                    "Give those of the case's id, the item and the response, in that order.");
        }
        List<String> carried = Stream.of(settings.by, settings.vars, settings.carried())
                .flatMap(List::stream)
                .filter(name -> header.contains(name) && !names.contains(name))
                .distinct()
                .toList();
        Grid wide = Grid.of(new LongFormat(
                grid,
                names.stream().mapToInt(name -> Columns.position(header, name)).toArray(),
                carried.stream().mapToInt(header::indexOf).toArray()));
        Settings rest = typed.copy();
        rest.layout = Shape.CASES;
        rest.by = settings.by;
        rest.exclude = typed.exclude.stream()
                .filter(name -> !header.contains(name) || carried.contains(name))
                .toList();
        // What is said of the response holds for every item.
        Optional.ofNullable(rest.levels.remove(names.get(2))).ifPresent(levels -> rest.levels.putIfAbsent("*", levels));
        Optional.ofNullable(rest.missingIn.remove(names.get(2)))
                .ifPresent(codes -> wide.header().stream()
                        .skip(carried.size())
                        .forEach(item -> rest.missingIn.putIfAbsent(item, codes)));
        return new Reading(
                Listings.read(wide, ColumnChoice.resolve(wide, rest), log).table,
                "long",
                Map.of(names.get(0), "id", names.get(1), "item", names.get(2), "response"));
    }

    private static Reading ofEvents(Grid grid, String events, String trials, Settings settings, @Nullable RowLog log) {
        List<String> header = grid.header();
        if (events.equals(trials)
                || settings.by.contains(events)
                || settings.exclude.contains(events)
                || settings.vars.contains(trials)) {
            throw InputException.of(
                    "conflicting-settings",
                    "The columns of `events` and `trials` are also given another use.",
                    "Name each of them once.");
        }
        Settings rest = settings.copy();
        rest.layout = Shape.COUNTS;
        rest.count = EventsAndTrials.COUNT;
        rest.exclude =
                settings.exclude.stream().filter(name -> !name.equals(trials)).toList();
        List<String> derived = IntStream.range(1, settings.vars.isEmpty() ? header.size() : 0)
                .filter(c -> EventsAndTrials.isDerived(
                        grid.firstRows(), c, Columns.position(header, events), Columns.position(header, trials)))
                .mapToObj(header::get)
                .filter(name -> !Stream.of(
                                List.of(events, trials), settings.by, settings.exclude, settings.design.names())
                        .flatMap(List::stream)
                        .toList()
                        .contains(name))
                .toList();
        rest.vars = Stream.concat(
                        (settings.vars.isEmpty() ? header : settings.vars)
                                .stream()
                                        .filter(name -> !name.isEmpty()
                                                && !derived.contains(name)
                                                && !name.equals(events)
                                                && !name.equals(trials)),
                        Stream.of(events))
                .toList();
        rest.levels.putIfAbsent(events, List.of("no", "yes"));
        Source rows = new EventsAndTrials(
                grid,
                Columns.position(header, events),
                Columns.position(header, trials),
                derived,
                settings.design.cluster() != null
                        || !settings.design.replicates().isEmpty(),
                column -> column >= 0
                        && column < header.size()
                        && Stream.of(rest.vars, rest.by, rest.carried())
                                .anyMatch(names -> names.contains(header.get(column)))
                        && !rest.exclude.contains(header.get(column)));
        Reading read = Listings.read(Grid.of(rows), rest, log);
        Map<String, String> roles = new HashMap<>(read.roles);
        roles.putAll(Map.of(events, "events", trials, "trials"));
        return new Reading(read.table, "events out of trials", roles);
    }
}
