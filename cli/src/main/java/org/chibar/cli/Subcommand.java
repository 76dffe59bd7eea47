package org.chibar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import picocli.CommandLine.Option;

/** What every subcommand has. */
abstract class Subcommand {
    /** Declared for the help text. {@link PluginDirectories} reads it first, because plugins add flags. */
    @Option(
            names = PluginDirectories.FLAG,
            paramLabel = "DIR",
            order = 100,
            description = "Load the plugin jars in DIR. Repeatable.")
    List<Path> pluginDirectories = new ArrayList<>();

    /** {@code tables} has the files that providers' flags ask for, by the name of their table. */
    abstract void run(Context context, Map<String, Path> tables, Terminal terminal);

    /** Further groups of flags, by name. */
    Map<String, Object> mixins() {
        return Map.of();
    }

    /** The providers whose options and tables are flags of this command. */
    List<? extends Provider> providers(Plugins plugins) {
        return List.of();
    }

    /** Whether a program reads the output, and so wants an error's code. */
    boolean wantsCodes() {
        return false;
    }
}
