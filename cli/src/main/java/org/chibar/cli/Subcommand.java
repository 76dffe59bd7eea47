package org.chibar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chibar.core.plugin.Context;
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

    abstract void run(Context context, Terminal terminal);
}
