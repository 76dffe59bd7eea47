package org.chibar.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Writes a completion script. */
@Command(name = "completion", description = "Write a script that completes commands and flags in bash or zsh.")
final class CompletionCommand extends Subcommand {
    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    void run(Context context, Map<String, Path> tables, Terminal terminal) {
        CommandSpec root = Objects.requireNonNull(spec).root();
        Plugins plugins = context.plugins();
        Map<String, List<String>> values = Map.of(
                "--order",
                        plugins.orders(context.options()).stream()
                                .map(Hypothesis::name)
                                .toList(),
                "--model", names(plugins.all(Model.class)),
                "--solver", names(plugins.all(ConstraintSolver.class)),
                "--null",
                        Stream.concat(
                                        names(plugins.all(NullDistribution.class)).stream(),
                                        names(plugins.all(DirectTest.class)).stream())
                                .toList());
        for (CommandLine sub : root.subcommands().values()) {
            CommandSpec command = sub.getCommandSpec();
            values.forEach((flag, names) -> {
                OptionSpec option = command.findOption(flag);
                if (option != null) {
                    // Plugins choose these names, and the shell will run the script.
                    List<String> plain = names.stream()
                            .filter(name -> name.matches("[\\w.-]+"))
                            .toList();
                    command.remove(option)
                            .addOption(option.toBuilder()
                                    .completionCandidates(plain)
                                    .build());
                }
            });
        }
        terminal.out().print(AutoComplete.bash(root.name(), root.commandLine()));
        terminal.out().flush();
    }

    private static List<String> names(List<? extends Provider> providers) {
        return providers.stream().map(provider -> Names.of(provider, providers)).toList();
    }
}
