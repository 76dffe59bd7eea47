package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.saved.ModelFile;

/** Adds the standard errors, the covariates, the tests and the residuals to the usual report on latent classes. */
record DetailsDocument(Details details) {

    private static final int PAIRS_NAMED = 5;

    Document around(Document usual, Fit fit) {
        Classes classes = details.classes;
        Set<Format> pages = Set.of(Format.TEXT, Format.HTML);
        // Of two tables with one name the first is written, so these take the place of the usual ones.
        return Document.titled(usual.title())
                .only(Set.of(Format.CSV), csv -> {
                    csv.table(parameters()).file("saveModel", () -> ModelFile.write(classes.classifier()));
                    if (classes.sample.isRegression()) {
                        csv.cases(classes.classifier()
                                .scores(
                                        classes.sample.cases.layout,
                                        classes.effects().places()));
                    }
                })
                .include(usual)
                .only(pages, page -> page.details(this::errors))
                .only(pages, this::covariates)
                .only(pages, this::residuals)
                // How to read G² is the same for all such data, so it is small print here and no warning.
                .only(
                        pages,
                        page -> fit.messages().stream()
                                .filter(message -> message.code().equals("deviance-by-set"))
                                .forEach(note ->
                                        page.heading("How to read the deviance").text(Document.Role.NOTE, note)))
                .only(Set.of(Format.JSON), this::values)
                .build();
    }

    private void errors(Document.Builder page) {
        page.heading("Standard errors and 95% intervals");
        if (details.doubt.isPresent()) {
            page.paragraph("There are none, because " + details.doubt.get() + ".");
        } else if (details.obstacle().isPresent()) {
            page.text(
                    Document.Role.PARAGRAPH,
                    Message.of(
                            "no-standard-errors",
                            "There are none, because {reason}."
                                    + (details.design.isPresent() ? "" : " `intervals` gives bootstrap ones."),
                            details.obstacle().get()));
        }
        details.design
                .filter(unused -> details.doubt.isEmpty() && details.obstacle().isEmpty())
                .ifPresent(design ->
                        page.paragraph("They are sandwich estimates under the design, with Student's t on its "
                                + design.degreesOfFreedom() + " degrees of freedom."));
        // A binary item's other category says nothing more.
        Set<String> spare = details.classes.shape.items.stream()
                .filter(item -> item.size() <= 2)
                .map(item ->
                        StandardErrors.chanceName(item.name(), item.levels().get(0)))
                .collect(Collectors.toSet());
        List<ClassEstimate> shown = details.estimates().stream()
                .filter(each -> !spare.contains(each.name())
                        && ((details.doubt.isEmpty() && details.obstacle().isEmpty())
                                || each.name().startsWith("size given")))
                .toList();
        page.table(estimates("estimates", shown, false).build());
        boundary(shown, page);
    }

    private void covariates(Document.Builder page) {
        List<ClassEstimate> coefficients = details.coefficients();
        if (!coefficients.isEmpty()) {
            page.heading("Class membership: "
                            + details.effects.membership().link.id() + " logit"
                            + (details.classes.sample.threeStep ? ", in three steps" : ""))
                    .table(estimates("coefficients", coefficients, true).build())
                    .only(
                            Set.of(Format.HTML),
                            html -> Arrays.stream(details.effects.places())
                                    .forEach(place -> html.figure(details.effects.figure(place))));
            boundary(coefficients, page);
        }
        if (!details.outcomes().isEmpty()) {
            page.heading("Outcomes in each class, in three steps")
                    .table(estimates("outcomes", details.outcomes(), false).build());
            boundary(details.outcomes(), page);
        }
        if (!details.tests().isEmpty()) {
            page.heading("Tests of no effect")
                    .table(tests("tests", details.tests())
                            .text("method", "method", test -> test.pValue().basis())
                            .build());
        }
    }

    private void residuals(Document.Builder page) {
        List<ClassTest> all = details.bivariateResiduals();
        List<ClassTest> dependent = details.dependentPairs();
        if (!all.isEmpty()) {
            page.heading("Bivariate residuals")
                    .paragraph((dependent.isEmpty()
                                    ? "No pair of items is clearly dependent within the classes. The largest residuals follow."
                                    : "Pairs that are dependent within the classes: " + dependent.size()
                                            + ". Another class may be needed, or one item of each pair could go.")
                            + " The p-values are adjusted for all the pairs, and are conservative.")
                    .table(tests(
                                    "residuals",
                                    dependent.isEmpty() ? all.subList(0, Math.min(PAIRS_NAMED, all.size())) : dependent)
                            .ranked()
                            .build());
        }
    }

    private void values(Document.Builder json) {
        json.table(forPrograms("estimates", details.estimates()).build())
                .table(testValues("bivariateResiduals", details.bivariateResiduals())
                        .ranked()
                        .build());
        if (!details.coefficients().isEmpty()) {
            json.value("membership.link", details.effects.membership().link.id())
                    .value("membership.steps", details.classes.sample.threeStep ? 3 : 1)
                    .table(forPrograms("membership.coefficients", details.coefficients())
                            .number("oddsRatio", "", each -> Math.exp(each.value()))
                            .build());
        }
        if (!details.outcomes().isEmpty()) {
            json.table(forPrograms("outcomes", details.outcomes()).build());
        }
        if (!details.tests().isEmpty()) {
            json.table(testValues("effects", details.tests())
                    .text("method", "", test -> test.pValue().basis())
                    .build());
        }
        if (!details.classes.sample.table.covariates().isEmpty()) {
            json.value("casesUsed", details.classes.sample.cases.items.total());
        }
    }

    private DataTable parameters() {
        Classes classes = details.classes;
        Map<String, String> active = new HashMap<>();
        for (int w = 0; w < classes.count(); w++) {
            for (int item = 0; item < classes.shape.items.size(); item++) {
                Variable variable = classes.shape.items.get(item);
                for (int level = 0; level < variable.size(); level++) {
                    String name = StandardErrors.chanceName(
                            variable.name(), variable.levels().get(level));
                    active.put("class " + (w + 1) + name, Boolean.toString(classes.isActive(w, item, level)));
                }
            }
        }
        return interval(DataTable.of(
                                "parameters",
                                Stream.of(details.estimates(), details.coefficients(), details.outcomes())
                                        .flatMap(List::stream)
                                        .toList())
                        .text("section", "", ClassEstimate::classes)
                        .text("parameter", "", ClassEstimate::name)
                        .number("fitted", "", ClassEstimate::value))
                .text("active", "", each -> active.getOrDefault(each.classes() + each.name(), ""))
                .build();
    }

    private static void boundary(List<ClassEstimate> estimates, Document.Builder page) {
        if (estimates.stream().anyMatch(ClassEstimate::isOnBoundary)) {
            page.text(
                    Document.Role.NOTE,
                    Message.plain(
                            "* On the boundary: at or beyond the end of its range, or bound by an active constraint. The errors take that as known, and no interval holds its level there."));
        }
    }

    private static DataTable.Builder<ClassEstimate> estimates(String key, List<ClassEstimate> estimates, boolean odds) {
        DataTable.Builder<ClassEstimate> table = DataTable.of(key, estimates)
                .text("classes", "", ClassEstimate::classes)
                .number(
                        "value",
                        "estimate ",
                        ClassEstimate::value,
                        each -> Numbers.decimal(each.value()) + (each.isOnBoundary() ? "*" : " "));
        column(table, "error", "SE", ClassEstimate::standardError);
        column(table, "lower", "lower", ClassEstimate::lower);
        column(table, "upper", "upper", ClassEstimate::upper);
        if (odds) {
            column(
                    table,
                    "odds",
                    "odds ratio",
                    each -> each.isOnBoundary() || each.name().startsWith("intercept")
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(Math.exp(each.value())));
        }
        return table.text("name", "", ClassEstimate::name);
    }

    private static void column(
            DataTable.Builder<ClassEstimate> table,
            String key,
            String label,
            Function<ClassEstimate, OptionalDouble> figure) {
        table.number(
                key,
                label,
                each -> figure.apply(each).orElse(Double.NaN),
                each -> figure.apply(each).isPresent() ? Numbers.decimal(figure.apply(each)) : "");
    }

    private static DataTable.Builder<ClassEstimate> forPrograms(String key, List<ClassEstimate> estimates) {
        return interval(DataTable.of(key, estimates)
                        .text("classes", "", ClassEstimate::classes)
                        .text("name", "", ClassEstimate::name)
                        .number("value", "", ClassEstimate::value))
                .flag("onBoundary", "", ClassEstimate::isOnBoundary);
    }

    private static DataTable.Builder<ClassEstimate> interval(DataTable.Builder<ClassEstimate> table) {
        column(table, "standardError", "", ClassEstimate::standardError);
        column(table, "lower", "", ClassEstimate::lower);
        column(table, "upper", "", ClassEstimate::upper);
        return table;
    }

    private static DataTable.Builder<ClassTest> tests(String key, List<ClassTest> tests) {
        return DataTable.of(key, tests)
                .text("name", "", ClassTest::name)
                .number("statistic", "statistic", ClassTest::statistic)
                .count("degrees", "df", ClassTest::degreesOfFreedom)
                .text("p", "", test -> Numbers.pValue(test.pValue()));
    }

    private static DataTable.Builder<ClassTest> testValues(String key, List<ClassTest> tests) {
        return DataTable.of(key, tests)
                .text("name", "", ClassTest::name)
                .number("statistic", "", ClassTest::statistic)
                .count("degreesOfFreedom", "", ClassTest::degreesOfFreedom)
                .probability("pValue", "", test -> test.pValue().value());
    }
}
