package org.chibar.core.report;

import java.util.function.Supplier;
import org.chibar.core.Message;

/** Passes on the parts of a nested document, with a prefix before each key. */
record PrefixedKeys(String prefix, Document.Visitor outer) implements Document.Visitor {
    @Override
    public void text(Document.Role role, Message text) {
        outer.text(role, text);
    }

    @Override
    public void table(DataTable table) {
        outer.table(table.withKey(prefix + table.key()));
    }

    @Override
    public void figure(Figure figure) {
        outer.figure(figure.withKeyPrefix(prefix));
    }

    @Override
    public void plot(Plot plot) {
        outer.plot(plot);
    }

    @Override
    public void value(String key, Object value) {
        outer.value(prefix + key, value);
    }

    @Override
    public void cases(CaseScores scores) {
        outer.cases(scores.withKey(prefix + scores.key()));
    }

    @Override
    public void file(String key, Supplier<String> content) {
        outer.file(prefix + key, content);
    }
}
