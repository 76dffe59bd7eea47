package org.chibar.io;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chibar.core.table.Table;

/** Reads data written in a test. */
final class Texts {
    static final ReadOptions DEFAULTS = ReadOptions.defaults();

    private Texts() {}

    /** A tilde ends a line. */
    static InputStream stream(String text) {
        return new ByteArrayInputStream(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    static Table read(String text) {
        return read(text, DEFAULTS);
    }

    static Table read(String text, ReadOptions options) {
        return Advised.read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), options);
    }

    static List<String> levels(Table table, int variable) {
        return table.layout().variables().get(variable).levels();
    }
}
