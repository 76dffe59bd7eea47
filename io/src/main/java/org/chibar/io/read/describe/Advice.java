package org.chibar.io.read.describe;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.Setting;
import org.chibar.io.read.category.OrderAdvice;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Mending;
import org.chibar.io.read.settings.Settings.Shape;

/** Follows the first advice of a refusal. */
public final class Advice {
    private static final char MARK = '\0';
    private static final Pattern ALTERNATIVE = Pattern.compile("\\b(if|or)\\b|;");

    private Advice() {}

    /** The settings that the advice gives in full, up to its first alternative. None if it asks for a change to the file. */
    public static List<Setting> first(Message refusal) {
        if (refusal.code().equals("conflicting-settings")) {
            return List.of();
        }
        List<Setting> named = new ArrayList<>();
        String[] between = refusal.text(setting -> {
                    named.add(setting);
                    return String.valueOf(MARK);
                })
                .split(String.valueOf(MARK), -1);
        List<Setting> first = new ArrayList<>();
        for (int k = 0;
                k < named.size()
                        && between.length == named.size() + 1
                        && (first.isEmpty() || !ALTERNATIVE.matcher(between[k]).find());
                k++) {
            if (!named.get(k).values().isEmpty() || named.get(k).name().equals("no-header")) {
                first.add(named.get(k));
            }
        }
        return first;
    }

    /** Whether a setting leaves an order for the user to fill in. */
    public static boolean isUnfilled(Setting setting) {
        return setting.values().equals(OrderAdvice.PLACEHOLDER);
    }

    /** The settings with one more. An order that is still to be filled in is done without. */
    public static Settings follow(Settings before, Setting setting) {
        Settings after = before.copy();
        List<String> values = setting.values();
        switch (setting.name()) {
            case "no-header" -> after.noHeader = true;
            case "layout" -> after.layout = Shape.valueOf(values.get(0).toUpperCase(Locale.ROOT));
            case "fractions" -> after.fractions = Mending.valueOf(values.get(0).toUpperCase(Locale.ROOT));
            case "key" -> {
                after.hasKeyRow = values.equals(List.of("first-row"));
                after.key = after.hasKeyRow ? List.of() : values;
            }
            case "sheet" -> after.sheet = values.get(0);
            case "count" -> after.count = values.get(0);
            case "weights" -> after.design = before.design.withWeights(values.get(0));
            case "events" -> after.events = values.get(0);
            case "trials" -> after.trials = values.get(0);
            case "split" -> after.split = values.get(0);
            case "row-labels" -> after.rowLabels = Integer.parseInt(values.get(0));
            case "long" -> after.longColumns = values;
            case "levels" -> {
                if (isUnfilled(setting)) {
                    after.nominal.add(setting.subject().orElseThrow());
                } else {
                    after.levels.put(setting.subject().orElse("*"), values);
                }
            }
            case "exclude" ->
                after.exclude =
                        Stream.concat(before.exclude.stream(), values.stream()).toList();
            case "missing" ->
                setting.subject()
                        .ifPresentOrElse(
                                variable -> after.missingIn.put(variable, values),
                                () -> after.missing = Stream.concat(before.missing.stream(), values.stream())
                                        .toList());
            default -> throw new IllegalArgumentException("no reader's setting: " + setting);
        }
        return after;
    }
}
