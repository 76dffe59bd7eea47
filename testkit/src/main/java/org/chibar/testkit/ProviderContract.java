package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.junit.jupiter.api.Test;

/**
 * What every provider owes: usable names, and registration on both paths. Extend the contract for your kind of
 * provider, not this class.
 *
 * @param <P> the plugin interface
 * @since 1
 */
public abstract class ProviderContract<P extends Provider> {
    private final Class<P> kind;
    private final P provider;

    ProviderContract(Class<P> kind, P provider) {
        this.kind = kind;
        this.provider = provider;
    }

    /** The provider under test. */
    protected final P provider() {
        return provider;
    }

    /** The option values to test with. By default, none. */
    protected Options options() {
        return Options.none();
    }

    /** The installed plugins, this provider among them, with {@link #options()}. */
    protected final Context context() {
        Plugins installed = Plugins.load();
        boolean known =
                installed.all(kind).stream().anyMatch(other -> other.id().equals(provider.id()));
        return Context.of(known ? installed : installed.with(provider)).withOptions(options());
    }

    /** The id can be typed as a flag's value, and the description fits a line of help. */
    @Test
    public void hasUsableNames() {
        assertTrue(provider.id().matches("[a-z][a-z0-9-]*"), "the id must be lower-case letters, digits and hyphens");
        assertTrue(
                !provider.description().isBlank()
                        && provider.description().lines().count() == 1,
                "the description must be one line");
        assertEquals(
                provider.options().size(),
                provider.options().stream().map(Option::name).distinct().count(),
                "an option is declared twice");
    }

    /** The class path reads {@code META-INF/services}, and the module path reads {@code provides}. */
    @Test
    public void isRegisteredOnBothPaths() throws IOException, URISyntaxException {
        String name = provider.getClass().getName();
        Path home = Path.of(provider.getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
            Path root = jar == null ? home : jar.getPath("/");
            Path services = root.resolve("META-INF/services/" + kind.getName());
            assertTrue(
                    Files.exists(services)
                            && Files.readAllLines(services).stream()
                                    .anyMatch(line ->
                                            line.replaceAll("#.*", "").strip().equals(name)),
                    name + " is not listed in META-INF/services/" + kind.getName());
            Path module = root.resolve("module-info.class");
            // A jar with no module declaration gets its providers from that list.
            assertTrue(
                    !Files.exists(module)
                            || ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(module))).provides().stream()
                                    .anyMatch(provides -> provides.service().equals(kind.getName())
                                            && provides.providers().contains(name)),
                    name + " is not declared with 'provides' in module-info.java");
        }
        assertTrue(
                Plugins.load().all(kind).stream().anyMatch(provider.getClass()::isInstance),
                () -> name + " does not load. " + Plugins.load().problems());
    }

    /** Whether the provider takes on the work. If it holds back, it must say why. */
    static boolean accepts(Applicability answer) {
        assertNotNull(answer, "supports() returned null");
        assertFalse(!answer.isAutomatic() && answer.reason().isBlank(), "a refusal needs a reason");
        return answer.isSupported();
    }

    static <T> List<T> some(List<T> accepted, String method) {
        assertFalse(accepted.isEmpty(), "the provider accepts none of the examples; override " + method + "()");
        return accepted;
    }
}
