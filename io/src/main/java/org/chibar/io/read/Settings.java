package org.chibar.io.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chibar.io.FileLayout;
import org.jspecify.annotations.Nullable;

/** The values behind {@code ReadOptions}. Only a fresh copy is ever changed. */
public final class Settings {
    public @Nullable FileLayout layout;
    public @Nullable String sheet;
    public @Nullable String count;
    public boolean dropsMissingStrata;
    public List<String> vars = List.of();
    public List<String> exclude = List.of();
    public List<String> by = List.of();
    public List<String> reverse = List.of();
    public List<String> missing = List.of();
    public final Map<String, List<String>> levels = new LinkedHashMap<>();

    public Settings() {}

    public Settings copy() {
        Settings copy = new Settings();
        copy.layout = layout;
        copy.sheet = sheet;
        copy.count = count;
        copy.dropsMissingStrata = dropsMissingStrata;
        copy.vars = vars;
        copy.exclude = exclude;
        copy.by = by;
        copy.reverse = reverse;
        copy.missing = missing;
        copy.levels.putAll(levels);
        return copy;
    }

    /** The categories listed for a variable. The {@code *} does not cover strata. */
    @Nullable
    public List<String> levelsOf(String variable) {
        return levels.get(by.contains(variable) || levels.containsKey(variable) ? variable : "*");
    }
}
