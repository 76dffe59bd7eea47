package org.chibar.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.io.read.layout.Grid;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Delimiters;
import org.chibar.io.read.source.Forward;
import org.chibar.io.read.source.OtherFormats;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.Spool;
import org.chibar.io.read.source.TextFiles;
import org.chibar.io.read.stat.SasSource;
import org.chibar.io.read.stat.SpssSource;
import org.chibar.io.read.stat.StataSource;
import org.chibar.io.read.stat.TransportSource;
import org.chibar.io.read.xlsx.Workbooks;
import org.jspecify.annotations.Nullable;

/** Opens a file or a stream in the format that its first bytes show. */
public final class Inputs {
    public static final String STREAM = "The input";

    private Inputs() {}

    public static <T> T read(Path file, Settings settings, Function<Grid, T> reader) {
        return read(file, name(file), settings, reader);
    }

    public static String name(Path file) {
        return "File '" + file + "'";
    }

    /** {@code name} is how messages speak of the file. */
    public static <T> T read(Path file, String name, Settings settings, Function<Grid, T> reader) {
        if (Files.isDirectory(file)) {
            throw InputException.of(
                    "unreadable-file", "'{path}' is a directory.", "Give the path of a data file.", file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            boolean onDisk = Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault());
            return read(in, onDisk ? file : null, name, settings, reader);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static <T> T read(InputStream in, Settings settings, Function<Grid, T> reader) {
        try {
            return read(in, null, STREAM, settings, reader);
        } catch (IOException e) {
            throw unreadable(STREAM, e);
        }
    }

    private static <T> T read(
            InputStream in, @Nullable Path file, String name, Settings settings, Function<Grid, T> ofGrid)
            throws IOException {
        byte[] start = new Forward(in).readNBytes(TextFiles.SAMPLE);
        Function<Source, T> reader = source -> ofGrid.apply(Grid.find(source, name, settings));
        boolean zip = TextFiles.startsWith(start, 'P', 'K', 3, 4);
        if (!zip) {
            requireSupported(start, name, settings);
        }
        try {
            if (zip || StataSource.recognizes(start)) {
                // These are not read from start to end.
                try (Spool copy = file == null
                        ? new Spool(TextFiles.joined(start, in), zip ? Limits.WORKBOOK_BYTES : Long.MAX_VALUE)
                        : null) {
                    Path path = copy == null ? Objects.requireNonNull(file) : copy.path();
                    return zip ? Workbooks.read(path, name, settings.sheet, reader) : StataSource.read(path, reader);
                }
            }
            return reader.apply(streamed(start, in, name, settings));
        } catch (UncheckedIOException e) {
            throw unreadable(name, Objects.requireNonNull(e.getCause()));
        }
    }

    private static Source streamed(byte[] start, InputStream rest, String name, Settings settings) throws IOException {
        if (SpssSource.recognizes(start)) {
            return new SpssSource(TextFiles.joined(start, rest));
        }
        if (SasSource.recognizes(start)) {
            return new SasSource(TextFiles.joined(start, rest));
        }
        if (TransportSource.recognizes(start)) {
            return new TransportSource(TextFiles.joined(start, rest), name, settings.sheet);
        }
        return Delimiters.open(start, rest, name);
    }

    private static void requireSupported(byte[] start, String name, Settings settings) {
        OtherFormats.refuse(start, name);
        if (settings.sheet != null && !TransportSource.recognizes(start)) {
            throw InputException.of(
                    "conflicting-settings",
                    "{source} is not a workbook, so it has no sheets.",
                    "Leave out `sheet`.",
                    name);
        }
    }

    public static InputException unreadable(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return InputException.of(
                            "no-such-file",
                            "{source} does not exist.",
                            "Check the path and the working directory.",
                            name)
                    .causedBy(cause);
        }
        if (cause instanceof AccessDeniedException) {
            return InputException.of("unreadable-file", "{source} may not be read.", "Check its permissions.", name)
                    .causedBy(cause);
        }
        if (cause instanceof CharacterCodingException) {
            return InputException.of(
                            "unknown-encoding",
                            "{source} is in an unknown encoding, or mixes two.",
                            "Save it as UTF-8.",
                            name)
                    .causedBy(cause);
        }
        return InputException.of(
                        "unreadable-file",
                        "{source} could not be read: {reason}.",
                        "Check that it is a whole file, or export the data again.",
                        name,
                        String.valueOf(cause.getMessage()))
                .causedBy(cause);
    }
}
