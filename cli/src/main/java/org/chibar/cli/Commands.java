package org.chibar.cli;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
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

    /** If the first word names a command, only that one is set up, since each takes a while. An analysis then has the name that was typed. */
    Commands(CommandLine line, Plugins plugins, Optional<String> typed) {
        this.line = line;
        this.plugins = plugins;
        Map<String, Supplier<Subcommand>> own = new LinkedHashMap<>();
        own.put("test", ReportCommand.TestCommand::new);
        own.put("fit", ReportCommand.FitCommand::new);
        own.put("describe", DescribeCommand::new);
        own.put("plugins", PluginsCommand::new);
        own.put("completion", CompletionCommand::new);
        List<AnalysisProvider> all = plugins.all(AnalysisProvider.class);
        String name = typed.orElse("");
        // The completion script lists them all, and a plugin's analysis may have had its name first.
        Optional<AnalysisProvider> chosen = typed.filter(each -> !own.containsKey(each) || each.equals("completion"))
                .flatMap(each -> Names.find("analysis", each, all));
        if (chosen.isPresent()) {
            add(name, chosen.get());
        } else if (own.containsKey(name) && !name.equals("completion")) {
            add(name, own.get(name).get());
        } else {
            own.forEach((each, command) -> add(each, command.get()));
            for (AnalysisProvider provider : all) {
                String shown = Names.of(provider, all);
                add(own.containsKey(shown) ? provider.getClass().getName() + "." + provider.id() : shown, provider);
            }
        }
    }

    List<String> names() {
        return List.copyOf(line.getSubcommands().keySet());
    }

    ProviderFlags flagsOf(ParseResult command) {
        return Objects.requireNonNull(flags.get(command.commandSpec()));
    }

    private void add(String name, AnalysisProvider provider) {
        add(name, new ProviderCommand(provider))
                .usageMessage()
                .description(ProviderFlags.literal(provider.description()));
    }

    private CommandSpec add(String name, Subcommand command) {
        CommandLine sub = new CommandLine(command);
        command.mixins().forEach(sub::addMixin);
        line.addSubcommand(name, sub);
        flags.put(sub.getCommandSpec(), new ProviderFlags(sub.getCommandSpec(), command.providers(plugins)));
        return sub.getCommandSpec();
    }
}
