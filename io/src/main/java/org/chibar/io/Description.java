package org.chibar.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chibar.core.Setting;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;
import org.chibar.io.read.describe.Examination;

/**
 * What a file holds, and the settings that would make it run. Immutable. {@link ResultReport} writes it.
 *
 * @since 2
 */
public final class Description implements Result {
    private final Examination found;
    private final Function<Setting, String> spelling;

    Description(Examination found, Function<Setting, String> spelling) {
        this.found = found;
        this.spelling = spelling;
    }

    /** The settings that got past each refusal, to be added to those that were given. An order of levels that the data do not show is left to be filled in. */
    public List<Setting> settings() {
        return found.settings();
    }

    /** The table as it is read with those settings; empty if the file itself must be mended, or an order filled in. */
    public Optional<Table> table() {
        return found.table();
    }

    /** This description with its settings spelled by a front end, as flags for example. */
    public Description withSpelling(Function<Setting, String> spelling) {
        return new Description(found, spelling);
    }

    @Override
    public Document document() {
        return found.document(spelling);
    }
}
