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
import org.chibar.core.table.Table;
import org.chibar.io.read.layout.CrossTab;
import org.chibar.io.read.layout.Grid;
import org.chibar.io.read.layout.Layouts;
import org.chibar.io.read.layout.Listings;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.source.CsvSource;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.TextFiles;
import org.chibar.io.read.source.Workbooks;
import org.jspecify.annotations.Nullable;

/** Opens a file or a stream in the format that its first bytes show. */
public final class Inputs {
    private Inputs() {}

    public static Table read(Path file, Settings settings, @Nullable RowLog log) {
        if (Files.isDirectory(file)) {
            throw InputException.of(
                    "unreadable-file", "'{path}' is a directory.", "Give the path of a CSV, TSV or xlsx file.", file);
        }
        String name = "File '" + file + "'";
        try (InputStream in = Files.newInputStream(file)) {
            boolean onDisk = Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault());
            return read(in, onDisk ? file : null, name, settings, log);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static Table read(InputStream in, Settings settings, @Nullable RowLog log) {
        try {
            return read(in, null, "The input", settings, log);
        } catch (IOException e) {
            throw unreadable("The input", e);
        }
    }

    private static Table read(InputStream in, @Nullable Path file, String name, Settings settings, @Nullable RowLog log)
            throws IOException {
        byte[] start = in.readNBytes(TextFiles.SAMPLE);
        Function<Source, Table> reader = source -> read(Grid.find(source, name), settings, log);
        try {
            if (TextFiles.startsWith(start, 'P', 'K', 3, 4)) {
                return file != null
                        ? Workbooks.read(file, name, settings.sheet, reader)
                        : Workbooks.read(TextFiles.joined(start, in), name, settings.sheet, reader);
            }
            requireText(start, name, settings);
            return reader.apply(new CsvSource(start, in, name));
        } catch (UncheckedIOException e) {
            throw unreadable(name, Objects.requireNonNull(e.getCause()));
        }
    }

    private static Table read(Grid grid, Settings settings, @Nullable RowLog log) {
        return Layouts.isCrossTab(grid, settings)
                ? new CrossTab(grid, settings).table(log)
                : Listings.read(grid, settings, log);
    }

    private static void requireText(byte[] start, String name, Settings settings) {
        if (TextFiles.startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw InputException.of(
                    "unsupported-format",
                    "{source} is an old .xls workbook, or one with a password.",
                    "Save it as xlsx without a password, or as CSV.",
                    name);
        }
        if (TextFiles.startsWith(start, 0x1F, 0x8B)) {
            throw InputException.of("compressed-file", "{source} is compressed.", "Unpack it first.", name);
        }
        if (settings.sheet != null) {
            throw InputException.of(
                    "conflicting-settings",
                    "{source} is not a workbook, so it has no sheets.",
                    "Leave out `sheet`.",
                    name);
        }
    }

    private static InputException unreadable(String name, IOException cause) {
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
                        "Check that it is a whole CSV, TSV or xlsx file.",
                        name,
                        String.valueOf(cause.getMessage()))
                .causedBy(cause);
    }
}
