package org.chibar.core;

import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning: a stable code, the values that it speaks of, and its wording. Immutable.
 *
 * <p>The wording is a template. {@code {name}} stands for the next value, which becomes the part of that name, and
 * {@code {name:,d}} formats it. A setting stands between backticks, as {@code `draws`}, {@code `exclude={column}`} or
 * {@code `levels={variable}={labels}`}, so that each front end can spell it in its own way.
 *
 * @since 2
 */
public final class Message {
    /** The code of a message that was given as plain text. */
    public static final String OTHER = "other";

    private final String code;
    private final Template problem;
    private final Template fix;

    private Message(String code, Template problem, Template fix) {
        this.code = code;
        this.problem = problem;
        this.fix = fix;
    }

    /** A message from a template and one value for each name in it, in the order in which the names first appear. */
    public static Message of(String code, String template, Object... values) {
        return withFix(code, template, "", values);
    }

    /** A message with this very text, and the code {@link #OTHER}. */
    public static Message plain(String text) {
        return plain(text, "");
    }

    static Message withFix(String code, String problem, String fix, Object... values) {
        if (!code.matches("[a-z][a-z0-9-]*")) {
            throw new IllegalArgumentException("'" + code + "' is not a message code");
        }
        Map<String, Object> parts = Template.bind(problem + " " + fix, values);
        return new Message(code, Template.of(problem, parts), Template.of(fix, parts));
    }

    static Message plain(String problem, String fix) {
        return new Message(OTHER, Template.literal(problem), Template.literal(fix));
    }

    /** What kind of message this is, such as {@code unknown-name}. Unlike the wording, it stays the same in later releases. */
    public String code() {
        return code;
    }

    /** The values by name: text, numbers, lists of these, or other messages. */
    public Map<String, Object> parts() {
        return problem.then(fix).parts();
    }

    /** The wording for a caller of the library, with each setting by its name. */
    public String text() {
        return text(Setting::toString);
    }

    /** The wording, with each setting spelled by a front end. */
    public String text(Function<Setting, String> spelling) {
        return problem.then(fix).text(spelling);
    }

    /** This message after an opening that says where it arose. It keeps its code, and gains the opening's parts. */
    public Message after(String template, Object... values) {
        return new Message(
                code, Template.of(template, Template.bind(template, values)).then(problem), fix);
    }

    /** What went wrong, without the advice of an error. */
    public Message withoutFix() {
        return new Message(code, problem, Template.literal(""));
    }

    String fixText() {
        return fix.text(Setting::toString);
    }

    /** The messages' texts, as a list from which {@link #behind} gets them back. */
    public static List<String> texts(Collection<Message> messages) {
        return new Texts(List.copyOf(messages));
    }

    /** The messages behind a list from {@link #texts}. Any other list gives plain ones. */
    public static List<Message> behind(List<String> texts) {
        return texts instanceof Texts known
                ? known.messages
                : texts.stream().map(Message::plain).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message that && code.equals(that.code) && text().equals(that.text());
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, text());
    }

    @Override
    public String toString() {
        return text();
    }

    /** Lets a result whose warnings are a list of strings carry their codes too. */
    private static final class Texts extends AbstractList<String> {
        private final List<Message> messages;

        Texts(List<Message> messages) {
            this.messages = messages;
        }

        @Override
        public String get(int index) {
            return messages.get(index).text();
        }

        @Override
        public int size() {
            return messages.size();
        }
    }
}
