package org.chibar.io.read.describe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chibar.core.InputException;
import org.chibar.io.read.layout.Grid;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;

/** What one column holds, whatever its role. It keeps the first values only, so a column of any length takes little memory. */
final class Profile {
    final Column column;
    final Map<String, Long> values = new LinkedHashMap<>();
    long missing;
    boolean hasMore;

    private Profile(Column column) {
        this.column = column;
    }

    /** Reads as far as it can. */
    static List<Profile> of(Grid grid) {
        List<Profile> profiles = grid.columns().stream().map(Profile::new).toList();
        try {
            for (Line row = grid.next(); row != null; row = grid.next()) {
                for (int c = 0; c < profiles.size() && !row.isBlank(); c++) {
                    profiles.get(c).add(row.cell(c));
                }
            }
        } catch (InputException toldByTheRefusal) {
            // The rows above the fault are still worth showing.
        }
        return profiles;
    }

    private void add(String cell) {
        if (Settings.ALWAYS_MISSING.contains(cell)) {
            missing++;
        } else if (values.size() < Limits.CATEGORIES || values.containsKey(cell)) {
            values.merge(cell, 1L, Long::sum);
        } else {
            hasMore = true;
        }
    }
}
