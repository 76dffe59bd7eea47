package org.chibar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Provider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The flags that providers add to one command: their options, and the tables that they can write. */
final class ProviderFlags {
    private static final int OWN_OPTIONS = 2;
    private static final int TABLES = 38;
    private static final int SHARED_OPTIONS = 50;

    /** The command's own flags that a released plugin may have used first. They yield, and take a qualified name. */
    private static final Set<String> LATER = Set.of(
            "key",
            "fractions",
            "weights",
            "cluster",
            "design-strata",
            "fpc",
            "replicate-weights",
            "replicate-scale",
            "replicate-mse");

    private final CommandSpec command;

    private final Map<String, OptionSpec> options = new LinkedHashMap<>();
    private final Map<String, OptionSpec> tables = new LinkedHashMap<>();
    private final List<Map.Entry<Provider, String>> clashes = new ArrayList<>();

    ProviderFlags(CommandSpec command, List<? extends Provider> providers) {
        this.command = command;

        // An analysis writes its own result, and not that of any model that it uses.
        boolean isAnalysis = providers.stream().anyMatch(AnalysisProvider.class::isInstance);
        providers.stream()
                .filter(provider -> !isAnalysis || provider instanceof AnalysisProvider)
                .forEach(provider -> provider.tables()
                        .forEach(table -> add(
                                provider,
                                table,
                                tables,
                                spec -> spec.type(Path.class).order(TABLES))));
        for (Provider provider : providers) {
            for (Option option : provider.options()) {
                OptionKey<?> key = provider.keys().stream()
                        .filter(each -> each.option().equals(option))
                        .findFirst()
                        .orElse(OptionKey.text(option));
                add(
                        provider,
                        option,
                        options,
                        spec -> typed(spec, key)
                                .order(provider instanceof AnalysisProvider ? OWN_OPTIONS : SHARED_OPTIONS));
            }
        }
    }

    /** The providers that declare a flag that the command has itself, each with that flag. */
    List<Map.Entry<Provider, String>> clashes() {
        return clashes;
    }

    Options options(ParseResult parsed) {
        Options values = Options.none();
        for (Map.Entry<String, OptionSpec> flag : options.entrySet()) {
            if (parsed.hasMatchedOption(flag.getValue())) {
                Object value = flag.getValue().getValue();
                values = value instanceof String[] repeated
                        ? values.set(OptionKey.texts(new Option(flag.getKey(), "", "")), List.of(repeated))
                        : values.with(flag.getKey(), value);
            }
        }
        return values;
    }

    /** The files to write, by the name of their table. */
    Map<String, Path> files(ParseResult parsed) {
        Map<String, Path> files = new LinkedHashMap<>();
        tables.forEach((name, flag) -> {
            if (parsed.hasMatchedOption(flag)) {
                files.put(name.replaceFirst("-csv$", ""), flag.getValue());
            }
        });
        return files;
    }

    private void add(
            Provider provider, Option option, Map<String, OptionSpec> kind, UnaryOperator<OptionSpec.Builder> finish) {
        String flag = "--" + option.name();
        if (kind.containsKey(option.name())) {
            return;
        }
        if (LATER.contains(option.name()) && command.optionsMap().containsKey(flag)) {
            OptionSpec own = command.optionsMap().get(flag);
            command.remove(own)
                    .addOption(
                            own.toBuilder().names("--chibar." + option.name()).build());
        }
        if (command.optionsMap().containsKey(flag)) {
            clashes.add(Map.entry(provider, flag));
            return;
        }
        OptionSpec spec = finish.apply(OptionSpec.builder(flag)
                        .paramLabel(option.valueLabel())
                        .description(literal(option.description())))
                .build();
        command.addOption(spec);
        kind.put(option.name(), spec);
    }

    private OptionSpec.Builder typed(OptionSpec.Builder spec, OptionKey<?> key) {
        spec.names(Stream.concat(
                        Stream.of(spec.names()),
                        key.aliases().stream()
                                .map(alias -> (alias.length() == 1 ? "-" : "--") + alias)
                                .filter(flag -> !command.optionsMap().containsKey(flag)))
                .distinct()
                .toArray(String[]::new));
        return switch (key.arity()) {
            case SWITCH -> spec.type(boolean.class).arity("0");
            case ONE -> spec.type(String.class);
            case MANY -> spec.type(String[].class).arity("1");
        };
    }

    /** Picocli reads help text as a format string with variables, so this escapes their signs. */
    static String literal(String help) {
        return help.replace("%", "%%").replace("${", "$${");
    }
}
