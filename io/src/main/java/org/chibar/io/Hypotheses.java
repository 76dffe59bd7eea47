package org.chibar.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.io.read.ConstraintMatrix;
import org.chibar.io.read.Inputs;
import org.chibar.io.read.source.Delimiters;
import org.chibar.io.read.source.TextFiles;

/**
 * Reads a hypothesis from a file: text in the hypothesis language, or a matrix of constraints.
 *
 * @since 2
 */
public final class Hypotheses {
    /** More than the longest text that the language takes, in any encoding. */
    private static final int MAX_BYTES = 1 << 23;

    private static final int DESCRIBED = 300;

    private Hypotheses() {}

    /**
     * The hypothesis in a file. One whose name ends in {@code .csv} or {@code .tsv} is a matrix with a constraint in each
     * row. Its header has terms, each over as many columns as it has elements, and then {@code relation} and {@code bound}.
     *
     * @throws InputException if the file cannot be read, or states no hypothesis
     */
    public static Hypothesis read(Path file, Context context) {
        String name = Inputs.name(file);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(TextFiles.SAMPLE);
            if (file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.[ct]sv")) {
                return new ConstraintMatrix(Delimiters.open(start, in, name), file.toString(), context).hypothesis();
            }
            StringWriter text = new StringWriter();
            TextFiles.open(start, new ByteArrayInputStream(in.readNBytes(MAX_BYTES)), name, note -> {})
                    .transferTo(text);
            return parsed(text.toString().replaceFirst("^\uFEFF", ""), file, context);
        } catch (IOException e) {
            throw Inputs.unreadable(name, e);
        } catch (UncheckedIOException e) {
            throw Inputs.unreadable(name, Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * The hypothesis that a user typed: the one in a file if the text is {@code @} and its path, and otherwise the text
     * itself. Do not give it text from someone who may not read your files.
     */
    public static Hypothesis of(String text, Context context) {
        if (!text.startsWith("@")) {
            return context.plugins().hypothesis(text, context.options());
        }
        try {
            return read(Path.of(text.substring(1)), context);
        } catch (InvalidPathException e) {
            throw InputException.of("no-such-file", "'{path}' is not a path.", "Put a file's path after the @.", text)
                    .causedBy(e);
        }
    }

    private static Hypothesis parsed(String text, Path file, Context context) {
        try {
            Hypothesis hypothesis = context.plugins().hypothesis(text, context.options());
            return hypothesis.description().length() > DESCRIBED
                    ? hypothesis.written("the statements in " + file)
                    : hypothesis;
        } catch (InputException e) {
            throw e.after("{source}:", Inputs.name(file));
        }
    }
}
