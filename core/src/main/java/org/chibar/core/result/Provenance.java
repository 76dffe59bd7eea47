package org.chibar.core.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What it takes, with the data and the hypothesis, to get a result again.
 *
 * @param version the version of chibar
 * @param seed the seed of all random numbers
 * @param model the id of the model
 * @param solver the id of the solver
 * @param options the provider options that were set
 * @since 1
 */
public record Provenance(String version, long seed, String model, String solver, Map<String, String> options) {
    private static final String VERSION = readVersion();

    /** Sorts the options by name. */
    public Provenance {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** The version of chibar that is running. */
    public static String currentVersion() {
        return VERSION;
    }

    private static String readVersion() {
        try (InputStream in = Provenance.class.getResourceAsStream("version.txt")) {
            return in == null ? "unknown" : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
