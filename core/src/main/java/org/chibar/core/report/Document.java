package org.chibar.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.Provenance;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A result as a sequence of notes, tables, figures and values, which can be written in any {@link Format}. Immutable.
 *
 * @since 2
 */
public final class Document implements Result {
    /** What a piece of text is for. */
    public enum Role {
        /** It opens a section. */
        HEADING,
        /** The answer, which stands out. */
        CONCLUSION,
        /** Ordinary prose. */
        PARAGRAPH,
        /** An item in a list. */
        BULLET,
        /** Small print. */
        NOTE
    }

    /** Receives a document's parts in order. It passes over what it does not override. */
    public interface Visitor {
        /** Text for a reader. */
        default void text(Role role, Message text) {}

        /** A table. */
        default void table(DataTable table) {}

        /** A figure, which by default is taken as its table. */
        default void figure(Figure figure) {
            table(figure.table());
        }

        /**
         * A picture that only a page can show.
         *
         * @since 3
         */
        @Experimental
        default void plot(Plot plot) {}

        /** A value for a program. In the document of a fit, a map may also hold a {@code double[]} or a {@link DataTable}. */
        default void value(String key, Object value) {}

        /** Numbers for each case. */
        default void cases(CaseScores scores) {}

        /** A file in a format of its own. */
        default void file(String key, Supplier<String> content) {}
    }

    private enum Depth {
        ANY,
        DETAILS,
        SUMMARY
    }

    /** Gives a part to a visitor. In a nested document its key gets a prefix. */
    private interface Visit {
        void to(Visitor visitor, String prefix);
    }

    /**
     * One step of a visit, and the forms that it belongs in.
     *
     * @param isVisible whether a reader would see anything of it
     * @param covered the warnings that need not be shown beside a form that has this part
     */
    private record Part(Set<Format> formats, Depth depth, boolean isVisible, List<Message> covered, Visit visit) {}

    private final String title;
    private final List<Part> parts;
    private final List<String> keys;
    private final List<Message> messages;
    private final @Nullable Provenance provenance;
    private final Map<String, String> plugins;

    private Document(
            String title,
            List<Part> parts,
            List<String> keys,
            Collection<Message> messages,
            @Nullable Provenance provenance,
            Map<String, String> plugins) {
        this.title = title;
        this.parts = List.copyOf(parts);
        this.keys = List.copyOf(keys);
        this.messages = messages.stream().distinct().toList();
        this.provenance = provenance;
        this.plugins = Collections.unmodifiableMap(new TreeMap<>(plugins));
    }

    /** Starts a document. */
    public static Builder titled(String title) {
        return new Builder(title);
    }

    /** Whether a table with this key has this name for CSV: its whole key or its end, where {@code item-pairs} is {@code itemPairs}. */
    public static boolean isNamed(String key, String name) {
        UnaryOperator<String> plain = text -> "." + text.replace("-", "").toLowerCase(Locale.ROOT);
        return plain.apply(key).endsWith(plain.apply(name));
    }

    /** The title. */
    public String title() {
        return title;
    }

    /** The warnings. */
    public List<Message> messages() {
        return messages;
    }

    /** The methods, options and seed, if they are known. */
    public Optional<Provenance> provenance() {
        return Optional.ofNullable(provenance);
    }

    /** The rest of the provenance: the versions of the plugins that were installed. */
    public Map<String, String> plugins() {
        return plugins;
    }

    /** Gives the visitor the parts that belong in a format. */
    public void accept(Format format, Visitor visitor) {
        partsOf(format).forEach(part -> part.visit.to(visitor, ""));
    }

    /**
     * What JSON has, as maps and lists. A ranked table stops at {@code top} rows.
     *
     * @since 3
     */
    @Experimental
    public Map<String, Object> values(int top) {
        return Fields.of(this).withTablesAsLists(top);
    }

    /**
     * The warnings to show beside a format: those that it does not say itself, and that concern something in it.
     *
     * @since 3
     */
    @Experimental
    public List<Message> messagesBeside(Format format) {
        Set<Message> covered =
                partsOf(format).flatMap(part -> part.covered.stream()).collect(Collectors.toSet());
        return messages.stream().filter(message -> !covered.contains(message)).toList();
    }

    /**
     * Whether the text has anything that its {@link #summary()} leaves out.
     *
     * @since 3
     */
    @Experimental
    public boolean hasDetails() {
        return partsOf(Format.TEXT).anyMatch(part -> part.depth == Depth.DETAILS && part.isVisible);
    }

    private Stream<Part> partsOf(Format format) {
        return parts.stream().filter(part -> part.formats.contains(format) && part.depth != Depth.SUMMARY);
    }

    /** This document without its {@linkplain Builder#details details}. */
    public Document summary() {
        return new Document(
                title,
                parts.stream()
                        .filter(part -> part.depth != Depth.DETAILS)
                        .map(part -> new Part(part.formats, Depth.ANY, part.isVisible, part.covered, part.visit))
                        .toList(),
                keys,
                messages,
                provenance,
                plugins);
    }

    /** This document with further warnings, the installed plugins' versions, and a provenance if it has none. */
    public Document audited(List<Message> more, Map<String, String> versions, Provenance otherwise) {
        return new Document(
                title, parts, keys, withMessages(more).messages, provenance().orElse(otherwise), versions);
    }

    /**
     * This document with further warnings.
     *
     * @since 3
     */
    @Experimental
    public Document withMessages(List<Message> more) {
        return new Document(
                title,
                parts,
                keys,
                Stream.concat(messages.stream(), more.stream()).toList(),
                provenance,
                plugins);
    }

    @Override
    public Document document() {
        return this;
    }

    @Override
    public String toString() {
        return title;
    }

    /** Collects a document. No two keys may clash; a dot in one goes an object deeper in JSON. Not thread-safe. */
    public static final class Builder {
        private final String title;
        private final List<Part> parts = new ArrayList<>();
        private final List<Message> messages = new ArrayList<>();
        private final Keys keys = new Keys("schema", "warnings", "messages", "provenance");
        private Set<Format> formats = EnumSet.allOf(Format.class);
        private Depth depth = Depth.ANY;
        private @Nullable Provenance provenance;

        private Builder(String title) {
            this.title = title;
        }

        /** Opens a section. */
        public Builder heading(String text) {
            return text(Role.HEADING, Message.plain(text));
        }

        /** Adds the answer, which stands out. */
        public Builder conclusion(String text) {
            return text(Role.CONCLUSION, Message.plain(text));
        }

        /** Adds prose. */
        public Builder paragraph(String text) {
            return text(Role.PARAGRAPH, Message.plain(text));
        }

        /** Adds text in any role. As a message it can name settings. */
        public Builder text(Role role, Message text) {
            return add(true, List.of(text), (visitor, prefix) -> visitor.text(role, text));
        }

        /** Adds a table. */
        public Builder table(DataTable table) {
            return keyed(
                    table.key(),
                    table.rows() > 0,
                    (visitor, prefix) -> visitor.table(table.withKey(prefix + table.key())));
        }

        /** Adds a figure. */
        public Builder figure(Figure figure) {
            return keyed(figure.table().key(), true, (visitor, prefix) -> visitor.figure(figure.withKeyPrefix(prefix)));
        }

        /** Adds numbers for each case, which only CSV has. */
        public Builder cases(CaseScores scores) {
            return add(false, List.of(), (visitor, prefix) -> visitor.cases(scores.withKey(prefix + scores.key())));
        }

        /** Adds a file in a format of its own, which is asked for as a CSV table is. */
        public Builder file(String key, Supplier<String> content) {
            return add(false, List.of(), (visitor, prefix) -> visitor.file(prefix + key, content));
        }

        /** Adds another document's parts and warnings. */
        public Builder include(Document other) {
            return partsOf(other, "").warnings(other.messages);
        }

        /**
         * The same with all its keys under one, so that they cannot clash with others. Its title becomes a heading.
         *
         * @since 3
         */
        @Experimental
        public Builder nest(String key, Document other) {
            if (!other.title.isEmpty()) {
                heading(other.title);
            }
            return partsOf(other, key + ".").warnings(other.messages);
        }

        /** Adds another document's parts, with a prefix before each key. */
        Builder partsOf(Document other, String prefix) {
            if (formats.contains(Format.JSON)) {
                other.keys.forEach(key -> keys.claim(prefix + key));
            }
            other.parts.stream()
                    // What stands in for details has no place where the whole document is one.
                    .filter(part -> depth != Depth.DETAILS || part.depth != Depth.SUMMARY)
                    .forEach(part -> parts.add(new Part(
                            part.formats.stream().filter(formats::contains).collect(Collectors.toSet()),
                            part.depth == Depth.ANY ? depth : part.depth,
                            part.isVisible,
                            part.covered,
                            (visitor, outer) -> part.visit.to(visitor, outer + prefix))));
            return this;
        }

        /** Adds a value, which only JSON has: a number, a boolean, a string, or a list, {@code double[]} or map of values. */
        public Builder value(String key, Object value) {
            Object kept = copy(value);
            return computed(key, () -> kept);
        }

        /** Adds the section on the data: the cases, the variables and their categories, and how they were read. */
        public Builder data(Table table) {
            DataSection.write(table, this);
            return this;
        }

        /** Adds the section that states a hypothesis. */
        public Builder hypothesis(Hypothesis hypothesis) {
            return heading("Hypothesis: " + hypothesis.name())
                    .paragraph(hypothesis.description())
                    .value("hypothesis.name", hypothesis.name())
                    .value("hypothesis.description", hypothesis.description());
        }

        /** Adds parts that only some formats have. */
        public Builder only(Set<Format> some, Consumer<Builder> content) {
            Set<Format> before = formats;
            formats = before.stream().filter(some::contains).collect(Collectors.toSet());
            content.accept(this);
            formats = before;
            return this;
        }

        /** Adds parts that a summary leaves out, so that it fits on a screen. */
        public Builder details(Consumer<Builder> content) {
            return at(Depth.DETAILS, content);
        }

        /** Adds parts that stand in for some details in a summary. */
        Builder inSummary(Consumer<Builder> content) {
            return at(Depth.SUMMARY, content);
        }

        /** Adds parts that are worked out only when they are written. They cannot be for JSON, or set their own forms. */
        Builder lazily(Consumer<Builder> content) {
            formats.forEach(format -> lazily(format, content));
            return this;
        }

        /** The same for one format. */
        Builder lazily(Format format, Consumer<Builder> content) {
            Set<Format> one = Set.of(format);
            Visit visit = (visitor, prefix) ->
                    titled("").only(one, content).parts.forEach(part -> part.visit.to(visitor, prefix));
            return only(one, builder -> builder.add(true, List.of(), visit));
        }

        /** Adds a value that is worked out only when it is written, and is not copied. */
        Builder computed(String key, Supplier<Object> value) {
            return keyed(key, false, (visitor, prefix) -> visitor.value(prefix + key, value.get()));
        }

        Builder plot(Plot plot) {
            return add(true, List.of(), (visitor, prefix) -> visitor.plot(plot));
        }

        /** Adds a warning as a paragraph, and leaves it among the warnings too. */
        Builder repeat(Message warning) {
            return add(true, List.of(), (visitor, prefix) -> visitor.text(Role.PARAGRAPH, warning));
        }

        /** Keeps these warnings from being shown beside the forms that are being added to. */
        Builder omit(List<Message> warnings) {
            return add(false, warnings, (visitor, prefix) -> {});
        }

        private Builder at(Depth other, Consumer<Builder> content) {
            Depth before = depth;
            depth = other;
            content.accept(this);
            depth = before;
            return this;
        }

        /** Adds warnings. */
        public Builder warnings(List<Message> warnings) {
            messages.addAll(warnings);
            return this;
        }

        /** Sets the provenance. The host gives one with no model or solver to a document that has none. */
        public Builder provenance(Provenance provenance) {
            this.provenance = provenance;
            return this;
        }

        /** The document. */
        public Document build() {
            return new Document(title, parts, keys.claimed(), messages, provenance, Map.of());
        }

        private Builder keyed(String key, boolean isVisible, Visit visit) {
            if (formats.contains(Format.JSON)) {
                keys.claim(key);
            }
            return add(isVisible, List.of(), visit);
        }

        private Builder add(boolean isVisible, List<Message> covered, Visit visit) {
            parts.add(new Part(formats, depth, isVisible, covered, visit));
            return this;
        }

        private static Object copy(Object value) {
            if (value instanceof Map<?, ?> map) {
                Map<String, Object> copy = new LinkedHashMap<>();
                map.forEach((key, each) -> copy.put(key.toString(), copy(each)));
                return Collections.unmodifiableMap(copy);
            }
            if (value instanceof double[] numbers) {
                return Arrays.stream(numbers).boxed().toList();
            }
            if (value instanceof Collection<?> many) {
                return many.stream().map(Builder::copy).toList();
            }
            if (value instanceof Number || value instanceof Boolean || value instanceof String) {
                return value;
            }
            throw new IllegalArgumentException(
                    "a document cannot hold a " + value.getClass().getName());
        }
    }
}
