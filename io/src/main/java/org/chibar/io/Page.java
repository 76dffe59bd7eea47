package org.chibar.io;

import java.util.List;

/** Where a report's sections are written: as text or as HTML. All arguments are plain text. */
interface Page {
    void heading(String heading);

    void paragraph(String paragraph);

    void bullet(String paragraph);

    /** A table whose first row is its header. The first {@code numeric} columns are aligned right. */
    void table(int numeric, List<List<String>> rows);

    /** The same with no header. */
    void list(int numeric, List<List<String>> rows);
}
