package org.chibar.cli;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Groups the flags in the help by purpose, and ends it with examples. */
final class HelpSections {
    /** The headings, by the first {@code order} of their flags. */
    private static final NavigableMap<Integer, String> HEADINGS = new TreeMap<>(Map.of(
            0, "The question",
            10, "The variables and their categories",
            15, "The sampling design",
            18, "The file's layout",
            20, "The methods",
            30, "The output",
            50, "Settings of single models and methods",
            100, "General"));

    private HelpSections() {}

    static void addTo(CommandLine root) {
        Stream.concat(Stream.of(root), root.getSubcommands().values().stream()).forEach(line -> {
            Map<String, CommandLine.IHelpSectionRenderer> sections = line.getHelpSectionMap();
            sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpSections::options);
            sections.put(UsageMessageSpec.SECTION_KEY_FOOTER, HelpSections::examples);
            line.getCommandSpec().usageMessage().abbreviateSynopsis(true).commandListHeading("%nCommands:%n");
        });
    }

    private static String options(Help help) {
        return help.commandSpec().options().stream()
                .sorted(Comparator.comparingInt(HelpSections::order))
                .collect(Collectors.groupingBy(
                        option -> HEADINGS.floorKey(order(option)), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> String.format("%n%s:%n", HEADINGS.get(group.getKey()))
                        + help.optionListExcludingGroups(group.getValue()))
                .collect(Collectors.joining());
    }

    private static int order(OptionSpec option) {
        return option.order() < 0 ? Integer.MAX_VALUE : option.order();
    }

    /** A command has its own lines, and the whole has the first line of each command. */
    private static String examples(Help help) {
        Set<String> seen = new HashSet<>();
        List<String> lines = Resources.lines("examples.txt").stream()
                .filter(line -> {
                    String command = line.split(" ", 3)[1];
                    return help.commandSpec().parent() == null
                            ? help.subcommands().containsKey(command) && seen.add(command)
                            : command.equals(help.commandSpec().name());
                })
                .toList();
        return lines.isEmpty()
                ? ""
                : String.format("%nExamples:%n")
                        + lines.stream()
                                .map(line -> String.format("  %s%n", line))
                                .collect(Collectors.joining());
    }
}
