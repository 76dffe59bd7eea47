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
import org.jspecify.annotations.Nullable;

/** Opens a file or a stream in the format that its first bytes show. */
public final class Inputs {
    private Inputs() {}

    public static Table read(Path file, Settings settings, @Nullable RowLog log) {
        if (Files.isDirectory(file)) {
            throw new InputException("'" + file + "' is a directory.", "Give the path of a CSV, TSV or xlsx file.");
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
            throw new InputException(
                    name + " is an old .xls workbook, or one with a password.",
                    "Save it as xlsx without a password, or as CSV.");
        }
        if (TextFiles.startsWith(start, 0x1F, 0x8B)) {
            throw new InputException(name + " is compressed.", "Unpack it first, as in gzip -dc FILE | chibar test -.");
        }
        if (settings.sheet != null) {
            throw new InputException(name + " is not a workbook, so it has no sheets.", "Leave out --sheet.");
        }
    }

    private static InputException unreadable(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(name + " does not exist.", "Check the path and the working directory.", cause);
        }
        if (cause instanceof AccessDeniedException) {
            return new InputException(name + " may not be read.", "Check its permissions.", cause);
        }
        if (cause instanceof CharacterCodingException) {
            return new InputException(name + " is in an unknown encoding, or mixes two.", "Save it as UTF-8.", cause);
        }
        return new InputException(
                name + " could not be read: " + cause.getMessage() + ".",
                "Check that it is a whole CSV, TSV or xlsx file.",
                cause);
    }
}
