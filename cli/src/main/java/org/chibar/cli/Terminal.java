package org.chibar.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.Setting;

/** Where the command reads and writes, and in whose words. This one is for a person at a shell. */
class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private List<String> command = List.of();

    /**
     * @param out results
     * @param err progress, warnings and errors
     * @param interactive whether a person is watching {@code err}
     */
    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    final PrintWriter out() {
        return out;
    }

    final PrintWriter err() {
        return err;
    }

    final boolean interactive() {
        return interactive;
    }

    /** The words that reproduce the run. */
    final List<String> command() {
        return command;
    }

    void typed(String[] args) {
        command = Stream.concat(Stream.of("chibar"), Stream.of(args)).toList();
    }

    InputStream in() {
        return System.in;
    }

    String spell(Setting setting) {
        return FlagWording.flag(setting);
    }

    /** Where to read about a command's options. */
    String help(String name) {
        return "See '" + name + " --help'.";
    }

    /** Shows a result, which is given in the text that was asked for, in the whole text, and in JSON. */
    void show(Supplier<String> text, Supplier<String> whole, Supplier<String> json, AnalysisCommand.Format format) {
        out.print((format == AnalysisCommand.Format.JSON ? json : text).get());
        out.flush();
    }

    void warn(Message warning) {
        warn(FlagWording.text(warning));
    }

    void warn(String warning) {
        line("warning: " + warning);
    }

    /** Says something at once, while the work goes on. */
    void note(Message note) {
        line("note: " + FlagWording.text(note));
        err.flush();
    }

    int fail(int status, Message error, boolean withCode) {
        return fail(status, FlagWording.text(error) + (withCode ? " [" + error.code() + "]" : ""));
    }

    /** Reports an error on one line and returns the status. */
    int fail(int status, String message) {
        line("error: " + message);
        return status;
    }

    private void line(String text) {
        err.println((interactive ? ProgressLine.ERASE : "") + text.replaceAll("\\p{Cc}", " "));
    }

    /** Whether the whole result is kept, whichever form is asked for. */
    boolean keepsEverything() {
        return false;
    }
}
