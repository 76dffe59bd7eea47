package org.chibar.core.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.Variable;

/** The sizes and profiles of latent classes, and each case's posterior. */
final class LatentClassesDescription {
    private static final int ITEMS_DRAWN = 60;

    /** A row of a table with a column for each class. */
    private record Line(String label, IntToDoubleFunction value, IntPredicate isActive) {}

    private record Parameter(int latentClass, String label, double value, String active) {}

    private final LatentClasses classes;
    private final Fit fit;
    private final List<Variable> variables;
    private final boolean binary;

    private LatentClassesDescription(LatentClasses classes, Fit fit) {
        this.classes = classes;
        this.fit = fit;
        this.variables = fit.table().layout().responses();
        this.binary = variables.stream().allMatch(variable -> variable.size() <= 2);
    }

    /** The details of a fit with these classes, unless they describe themselves. */
    static FitDetails of(LatentClasses classes) {
        return classes instanceof FitDetails own
                ? own
                : new FitDetails() {
                    @Override
                    public Document describe(Fit fit) {
                        return document(classes, fit);
                    }

                    @Override
                    public Optional<String> typeBHypotheses() {
                        return Optional.of(
                                "Null hypothesis: the classes are ordered. Alternative: as many classes, unordered.");
                    }

                    @Override
                    public Optional<String> scope() {
                        return Optional.of("in each class-by-item table");
                    }
                };
    }

    private static Document document(LatentClasses classes, Fit fit) {
        LatentClassesDescription description = new LatentClassesDescription(classes, fit);
        return Document.titled("with latent classes")
                .only(
                        Set.of(Format.HTML),
                        page -> page.heading("Class profiles").figure(description.profiles()))
                .only(Set.of(Format.TEXT, Format.HTML), description::tables)
                .only(
                        Set.of(Format.CSV),
                        csv -> csv.table(description.parameters()).cases(description.posteriors()))
                .value(
                        "latentClasses",
                        upTo(classes.count()).map(description::values).toList())
                .build();
    }

    private void tables(Document.Builder page) {
        page.heading(fit.table().nominal().isEmpty() ? "Latent classes, from low to high" : "Latent classes")
                .table(table(binary));
        if (!binary) {
            Consumer<Document.Builder> tails =
                    more -> more.heading("The same profiles as upper tails").table(table(true));
            // The marks of active constraints are on the tails.
            if (fit.activeConstraints().isEmpty()) {
                page.details(tails);
            } else {
                tails.accept(page);
            }
        }
        if (!fit.activeConstraints().isEmpty()) {
            page.paragraph("* An active constraint binds the step up to this category.");
        }
    }

    private DataTable table(boolean tails) {
        List<Line> lines = new ArrayList<>();
        if (binary || !tails) {
            lines.add(new Line("size", classes::size, w -> false));
        }
        upTo(variables.size()).forEach(v -> {
            Variable variable = variables.get(v);
            IntStream.range(tails ? 1 : 0, variable.size())
                    .forEach(level -> lines.add(new Line(
                            "P(" + variable.name() + (tails && !binary ? " >= " : " = ")
                                    + variable.levels().get(level) + ")",
                            w -> Arrays.stream(classes.profile(w, v), level, tails ? variable.size() : level + 1)
                                    .sum(),
                            w -> tails && classes.isActive(w, v, level))));
        });
        DataTable.Builder<Line> table = DataTable.of("profiles", lines);
        upTo(classes.count())
                .forEach(w -> table.number(
                        "class" + (w + 1),
                        "class " + (w + 1) + " ",
                        line -> line.value.applyAsDouble(w),
                        line -> Numbers.decimal(line.value.applyAsDouble(w)) + (line.isActive.test(w) ? "*" : " ")));
        return table.text("label", "", Line::label).build();
    }

    private Figure profiles() {
        int items = Math.min(ITEMS_DRAWN, variables.size());
        Figure figure = Figure.of(
                        Figure.Kind.PROFILES,
                        "profiles",
                        "The profile of each class"
                                + (items < variables.size() ? ", on the first " + items + " items." : "."),
                        variables.stream().limit(items).map(Variable::name).toList())
                .withAxes("", binary ? "chance of the higher category" : "mean category (lowest 0, highest 1)")
                .including(0, 1);
        for (int w : upTo(classes.count()).toList()) {
            figure = figure.withSeries(
                    String.format(Locale.ROOT, "%.1f%% of the cases", 100 * classes.size(w)),
                    upTo(items).mapToDouble(v -> mean(classes.profile(w, v))).toArray());
        }
        return figure;
    }

    private DataTable parameters() {
        List<Parameter> rows = new ArrayList<>();
        for (int w = 0; w < classes.count(); w++) {
            rows.add(new Parameter(w, "size", classes.size(w), ""));
            for (int v = 0; v < variables.size(); v++) {
                double[] profile = classes.profile(w, v);
                for (int level = 0; level < profile.length; level++) {
                    String label = "P(" + variables.get(v).name() + "="
                            + variables.get(v).levels().get(level) + ")";
                    rows.add(new Parameter(w, label, profile[level], Boolean.toString(classes.isActive(w, v, level))));
                }
            }
        }
        return DataTable.of("parameters", rows)
                .text("section", "", row -> "class " + (row.latentClass + 1))
                .text("parameter", "", Parameter::label)
                .number("fitted", "", Parameter::value)
                .text("active", "", Parameter::active)
                .build();
    }

    private CaseScores posteriors() {
        return new CaseScores(
                "posteriors",
                fit.table().layout(),
                Stream.concat(upTo(classes.count()).map(w -> "class" + (w + 1)), Stream.of("modalClass"))
                        .toList(),
                levels -> DoubleStream.concat(
                                Arrays.stream(classes.posterior(levels)),
                                DoubleStream.of(classes.modalClass(levels) + 1))
                        .toArray());
    }

    private Map<String, Object> values(int w) {
        return Values.of(
                "size",
                classes.size(w),
                "profiles",
                upTo(variables.size())
                        .map(v -> Values.of(
                                "variable", variables.get(v).name(),
                                "probabilities", classes.profile(w, v),
                                "active",
                                        upTo(variables.get(v).size())
                                                .map(level -> classes.isActive(w, v, level))
                                                .toList()))
                        .toList());
    }

    private static double mean(double[] profile) {
        return IntStream.range(1, profile.length)
                .mapToDouble(level -> profile[level] * level / (profile.length - 1))
                .sum();
    }

    private static Stream<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed();
    }
}
