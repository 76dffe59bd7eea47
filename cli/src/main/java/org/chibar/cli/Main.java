package org.chibar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.ConvergenceException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 2 bad input or usage, 3 no convergence, 1 a bug. */
@Command(
        name = "chibar",
        description = "Order-restricted inference on categorical data.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "2:bad input or usage", "3:no convergence", "1:a bug"})
public final class Main {
    static final int BUG = 1;
    private static final int BAD_INPUT = 2;
    private static final int NO_CONVERGENCE = 3;

    private record Parser(PluginDirectories directories, Plugins plugins, CommandLine line, Commands commands) {}

    /** The parsers, by command and plugin directories. Setting one up costs more than a small fit, and a session runs many. */
    private final Map<List<Object>, Parser> parsers = new HashMap<>();

    private PluginDirectories directories = new PluginDirectories();
    private boolean showsCodes;

    Main() {}

    /** Runs the command and exits with its status. */
    public static void main(String[] args) {
        tunePicocli();
        PrintWriter out = new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        System.exit(run(args, new Terminal(out, err, Boolean.getBoolean("chibar.progress"))));
    }

    /** Picocli would look up converters for these types, which takes time, and no flag needs them. */
    static void tunePicocli() {
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    static int run(String[] args, Terminal terminal) {
        return new Main().serve(args, terminal);
    }

    /** Runs one command and returns its status. Not thread-safe. */
    int serve(String[] args, Terminal terminal) {
        terminal.typed(args);
        showsCodes = false;
        try {
            execute(args, terminal);
            return terminal.out().checkError()
                    ? terminal.fail(BAD_INPUT, "The output could not be written. Check the disk or the pipe.")
                    : 0;
        } catch (ParameterException e) {
            Optional<String> near =
                    e instanceof UnmatchedArgumentException unmatched ? nearest(unmatched) : Optional.empty();
            return terminal.fail(
                    BAD_INPUT,
                    e.getMessage() + ". "
                            + near.map(name -> "Did you mean " + name + "? ").orElse("")
                            + terminal.help(e.getCommandLine().getCommandSpec().qualifiedName()));
        } catch (ChibarException e) {
            return terminal.fail(
                    e instanceof ConvergenceException ? NO_CONVERGENCE : BAD_INPUT, e.message(), showsCodes);
        } catch (OutOfMemoryError e) {
            return terminal.fail(
                    BAD_INPUT,
                    Stream.of(args).anyMatch(word -> word.startsWith("--draws"))
                            ? "Memory ran out, for the table or for the replicates. Lower --draws, choose fewer variables with --vars, or raise the limit with -Xmx in JAVA_OPTS."
                            : "The table is too large for memory. Choose fewer variables with --vars, or raise the limit with -Xmx in JAVA_OPTS.");
        } catch (RuntimeException | LinkageError e) {
            Optional<Path> jar = directories.culprit(e);
            if (jar.isPresent() && e instanceof LinkageError) {
                return terminal.fail(
                        BAD_INPUT,
                        "The plugin '" + jar.get()
                                + "' lacks a class, or was built for another interface version of chibar: " + e
                                + ". Remove or rebuild it.");
            }
            e.printStackTrace(terminal.err());
            return terminal.fail(
                    BUG,
                    "This is a bug in "
                            + jar.map(path -> "the plugin '" + path + "'").orElse("chibar")
                            + ". Please report it with the trace above.");
        }
    }

    /** The parser suggests every flag with the same first letters, so the longest shared start decides. */
    private static Optional<String> nearest(UnmatchedArgumentException e) {
        char[] typed = e.getUnmatched().stream().findFirst().orElse("").toCharArray();
        return e.getSuggestions().stream()
                .max(Comparator.comparingInt(
                        name -> e.isUnknownOption() ? Arrays.mismatch(name.toCharArray(), typed) : 0));
    }

    private Parser parser(Optional<String> typed, List<Path> folders, Terminal terminal) {
        directories = new PluginDirectories();
        Plugins plugins = directories.load(folders, terminal);
        CommandLine line = new CommandLine(this);
        Commands commands = new Commands(line, plugins, typed);
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        line.getCommandSpec().version("chibar " + Provenance.currentVersion());
        HelpSections.addTo(line);
        return new Parser(directories, plugins, line, commands);
    }

    private void execute(String[] args, Terminal terminal) {
        Optional<String> first = Stream.of(args).findFirst();
        List<Path> folders = PluginDirectories.named(args);
        Parser parser = parsers.computeIfAbsent(List.of(first, folders), unused -> parser(first, folders, terminal));
        directories = parser.directories;
        Plugins plugins = parser.plugins;
        Commands commands = parser.commands;
        plugins.messages().forEach(terminal::warn);
        CommandLine line = parser.line.setOut(terminal.out());
        ParseResult parsed = line.parseArgs(args);
        if (CommandLine.printHelpIfRequested(parsed)) {
            return;
        }
        if (!parsed.hasSubcommand()) {
            throw new ParameterException(
                    line, "No command is given: use one of " + String.join(", ", commands.names()));
        }
        ParseResult typed = parsed.subcommand();
        ProviderFlags flags = commands.flagsOf(typed);
        flags.clashes()
                .forEach(clash -> terminal.warn("The plugin '"
                        + directories
                                .jarOf(clash.getKey().getClass().getName())
                                .map(Path::toString)
                                .orElse(clash.getKey().id())
                        + "' declares " + clash.getValue()
                        + ", which chibar uses itself, so the plugin cannot be given it. Rename it there."));
        Subcommand command = (Subcommand) typed.commandSpec().userObject();
        showsCodes = command.wantsCodes();
        command.run(Context.of(plugins).withOptions(flags.options(typed)), flags.files(typed), terminal);
    }
}
