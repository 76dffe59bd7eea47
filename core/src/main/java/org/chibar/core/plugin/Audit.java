package org.chibar.core.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.Message;

/**
 * Watches one run for what its providers cannot know: the options that none of them used, and the plugins that failed
 * to load. Within another audit it finds nothing, since only the outer one sees all the work.
 *
 * @since 2
 */
public final class Audit {
    private final Context context;
    private final boolean outermost;

    /** Starts to watch. */
    public Audit(Context context) {
        this.outermost = !context.options().isWatched();
        this.context = outermost ? context.withOptions(context.options().watched()) : context;
    }

    /** The context to do the work in. */
    public Context context() {
        return context;
    }

    /** The warnings about the work so far. */
    public List<Message> messages() {
        Stream<Message> unused = context.options().unread().stream()
                .map(name -> Message.of(
                        "unused-setting",
                        "`{setting}` had no effect, because nothing in this analysis uses it.",
                        name));
        return outermost
                ? Stream.concat(context.plugins().messages().stream(), unused).toList()
                : List.of();
    }
}
