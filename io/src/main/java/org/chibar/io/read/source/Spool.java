package org.chibar.io.read.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chibar.io.read.settings.Limits;

/** A stream's bytes in a temporary file, for what must be read out of order or more than once. */
public final class Spool implements AutoCloseable {
    private final Path path;

    /** Refuses more than {@code limit} bytes. */
    public Spool(InputStream bytes, long limit) throws IOException {
        InputStream in = new Forward(bytes);
        this.path = Files.createTempFile("chibar", ".tmp");
        try (OutputStream out = Files.newOutputStream(path)) {
            long size = 0;
            for (byte[] part = in.readNBytes(TextFiles.SAMPLE);
                    part.length > 0;
                    part = in.readNBytes(TextFiles.SAMPLE)) {
                size += part.length;
                Limits.require(size, limit, "bytes in this format", "Save the data as CSV, which has no such limit.");
                out.write(part);
            }
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(path);
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
