package org.chibar.core;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A setting that a {@link Message} names, perhaps with the values to give it. Immutable.
 *
 * @since 2
 */
public final class Setting {
    private final String name;
    private final @Nullable String subject;
    private final List<String> values;

    Setting(String name, @Nullable String subject, List<String> values) {
        this.name = name;
        this.subject = subject;
        this.values = values;
    }

    /** The name of the option or method, such as {@code draws} or {@code exclude}. */
    public String name() {
        return name;
    }

    /** What it is set for, as {@code levels} is for one variable. */
    public Optional<String> subject() {
        return Optional.ofNullable(subject);
    }

    /** The values to give it; none if it is only named. */
    public List<String> values() {
        return values;
    }

    @Override
    public String toString() {
        return "`" + name + (subject == null ? "" : " of " + subject)
                + (values.isEmpty() ? "" : " = " + String.join(", ", values)) + "`";
    }
}
