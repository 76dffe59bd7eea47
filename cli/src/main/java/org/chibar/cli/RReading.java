package org.chibar.cli;

import java.io.InputStream;
import org.chibar.core.InputException;
import picocli.CommandLine;

/**
 * Reads data by the flags of any command, runs nothing, and answers with the reader's warnings. R lists a factor's levels,
 * which the reader then takes on trust. This lets R ask what it would have said of the codes behind them.
 */
final class RReading {
    static final String COMMAND = "--read-only";

    private final InputFlags input = new InputFlags();
    private final CommandLine parser = new CommandLine(input)
            .setUnmatchedArgumentsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);

    /** The first argument is {@link #COMMAND}. Data that are refused get an error. */
    void run(String[] arguments, Terminal terminal) {
        parser.parseArgs(arguments);
        input.standard = terminal.in();
        try {
            input.read().messages().forEach(terminal::warn);
        } catch (InputException e) {
            terminal.fail(RTerminal.BAD_INPUT, e.message(), false);
        } finally {
            input.standard = InputStream.nullInputStream();
        }
    }
}
