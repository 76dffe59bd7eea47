package org.chibar.cli;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The subcommands: the command's own, and one for each installed analysis. */
final class Commands {
    private final CommandLine line;
    private final Plugins plugins;
    private final IdentityHashMap<CommandSpec, ProviderFlags> flags = new IdentityHashMap<>();

    Commands(CommandLine line, Plugins plugins) {
        this.line = line;
        this.plugins = plugins;
        Stream.of(
                        new ReportCommand.TestCommand(),
                        new ReportCommand.FitCommand(),
                        new DescribeCommand(),
                        new PluginsCommand())
                .forEach(command -> add(command, spec -> spec.name()));
    }

    /** Adds the analyses. The one that was typed gets that name, which may be any that it answers to. */
    void addAnalyses(Optional<String> typed) {
        List<AnalysisProvider> all = plugins.all(AnalysisProvider.class);
        Optional<AnalysisProvider> chosen = typed.filter(
                        name -> !line.getSubcommands().containsKey(name))
                .flatMap(name -> Names.find("analysis", name, all));
        for (AnalysisProvider provider : all) {
            String shown = Names.of(provider, all);
            String name = chosen.filter(provider::equals).isPresent()
                    ? typed.orElseThrow()
                    : line.getSubcommands().containsKey(shown)
                            ? provider.getClass().getName() + "." + provider.id()
                            : shown;
            add(new ProviderCommand(provider), spec -> {
                spec.usageMessage().description(ProviderFlags.literal(provider.description()));
                return name;
            });
        }
    }

    List<String> names() {
        return List.copyOf(line.getSubcommands().keySet());
    }

    ProviderFlags flagsOf(ParseResult command) {
        return Objects.requireNonNull(flags.get(command.commandSpec()));
    }

    private void add(Subcommand command, Function<CommandSpec, String> naming) {
        CommandLine sub = new CommandLine(command);
        command.mixins().forEach(sub::addMixin);
        line.addSubcommand(naming.apply(sub.getCommandSpec()), sub);
        flags.put(sub.getCommandSpec(), new ProviderFlags(sub.getCommandSpec(), command.providers(plugins)));
    }
}
