package org.chibar.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import picocli.CommandLine.Command;

/** Lists what is installed. */
@Command(
        name = "plugins",
        description = "List the installed orders, solvers, null distributions, tests, models and analyses.")
final class PluginsCommand extends Subcommand {
    @Override
    void run(Context context, Map<String, Path> tables, Terminal terminal) {
        Plugins plugins = context.plugins();
        PrintWriter out = terminal.out();
        orders(out, context);
        list(
                out,
                "Parameterizations (--parameters, and functions in --hypothesis)",
                plugins.all(Parameterization.class));
        list(out, "Solvers (--solver)", plugins.all(ConstraintSolver.class));
        list(out, "Null distributions (--null)", plugins.all(NullDistribution.class));
        list(out, "Tests that need no fit (--null)", plugins.all(DirectTest.class));
        list(out, "Models (--model)", plugins.all(Model.class));
        list(out, "Analyses (each a command)", plugins.all(AnalysisProvider.class));
        list(out, "Hypothesis languages (ID: before the text)", plugins.all(HypothesisLanguage.class));
        out.println();
        out.println("'chibar COMMAND --help' explains each flag.");
    }

    /** Grouped by the parameters that they constrain. */
    private static void orders(PrintWriter out, Context context) {
        List<Parameterization> providers = context.plugins().all(Parameterization.class);
        Map<String, String> owners = new HashMap<>();
        providers.forEach(provider -> provider.orders(context.options())
                .forEach(order -> owners.put(order.description(), Names.of(provider, providers))));
        out.println("Orders (--order)");
        context.plugins().orders(context.options()).stream()
                .collect(Collectors.groupingBy(
                        order -> owners.getOrDefault(order.description(), ""), TreeMap::new, Collectors.toList()))
                .forEach((owner, orders) -> {
                    if (!owner.isEmpty()) {
                        out.println(" From " + owner);
                    }
                    orders.forEach(
                            order -> row(out, order.name(), order.description().split("(?<=\\.) ", 2)[0]));
                });
    }

    private static void list(PrintWriter out, String heading, List<? extends Provider> providers) {
        out.println();
        out.println(heading);
        for (Provider provider : providers) {
            row(out, Names.of(provider, providers), provider.description());
            String flags = Stream.concat(provider.options().stream(), provider.tables().stream())
                    .map(option -> "--" + option.name())
                    .collect(Collectors.joining(" "));
            if (!flags.isEmpty()) {
                row(out, "", "Takes " + flags);
            }
        }
    }

    private static void row(PrintWriter out, String id, String text) {
        out.printf("  %-27s %s%n", id, text);
    }
}
