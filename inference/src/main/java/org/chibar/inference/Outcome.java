package org.chibar.inference;

import java.util.List;
import org.chibar.core.Message;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;

/**
 * What {@link Analysis#run} returns: an analysis's own result, and its description with all warnings and the provenance.
 *
 * @param <R> the type of the result
 * @since 2
 */
public final class Outcome<R extends Result> implements Result {
    private final R result;
    private final Document document;

    Outcome(R result, Document document) {
        this.result = result;
        this.document = document;
    }

    /** The result in its own type. */
    public R result() {
        return result;
    }

    /** All that the reader should know, such as the options that nothing used. */
    public List<Message> messages() {
        return document.messages();
    }

    @Override
    public Document document() {
        return document;
    }

    @Override
    public String toString() {
        return result.toString();
    }
}
