package org.chibar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;
import org.chibar.plugins.scale.Coefficient;
import org.chibar.plugins.scale.Scalability;

/** The timings behind the manual's page on performance. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Runs the group that the argument names. */
    public static void main(String[] args) throws IOException, InterruptedException {
        switch (args.length == 0 ? "" : args[0]) {
            case "peers" -> Peers.run();
            case "fits" -> fits();
            case "commands" -> commands();
            case "exact" -> exact();
            case "scaling" -> scaling();
            case "tables" -> tables();
            case "twenty" ->
                Timing.process(
                        "MTP2 fit, 20 items, 5,000 cases, gap 0.1",
                        "fit " + Timing.csv(Simulated.exam(20, 5000, 0)) + " --order mtp2 --tolerance 2e-5");
            case "bandwidth" -> Bandwidth.run();
            case "margins" -> margins();
            case "designs" -> Designs.run();
            case "scale" -> scale();
            case "compare" -> compare();
            case "latent" -> latent();
            case "fixed-margins" -> fixedMargins();
            default ->
                System.out.println(
                        "Name a group: peers, fits, commands, exact, scaling, tables, twenty, bandwidth, margins, designs, scale, compare, latent, fixed-margins, kernels, stress, defaults, design-study, scale-study, class-study, calibration or calibration-summary.");
        }
    }

    private static void fits() {
        fit("father-son, tp2", example("father-son").order("tp2"));
        fit("math-exam, 13 items, mtp2", Analysis.of(Timing.mathExam(13)).order("mtp2"));
        for (String order : List.of("tp2", "pqd")) {
            for (double correlation : new double[] {0.4, 0}) {
                fit(
                        "30x30, 5,000 cases, correlation " + correlation + ", " + order,
                        Analysis.of(Simulated.square(30, 5000, correlation)).order(order));
            }
        }
    }

    private static void commands() throws IOException, InterruptedException {
        Timing.process("Perugia, default test", "test examples/perugia-exam.csv --order mtp2");
        Timing.process("first 10 items of math-exam, fit", "fit " + Timing.csv(Timing.mathExam(10)) + " --order mtp2");
        Timing.process("random 100x100, tp2, fit", "fit ../shared/cases/random-100x100.csv --order tp2");
        Timing.process(
                "father-son, tp2, 10,000 bootstrap replicates of each test",
                "test examples/father-son.csv --order tp2 --null bootstrap --draws 10000");
        Timing.process("math-exam, default test", "test " + Timing.MATH_EXAM + " --order mtp2");
        Timing.process(
                "math-exam, 200 bootstrap replicates of each test",
                "test " + Timing.MATH_EXAM + " --order mtp2 --null bootstrap --draws 200");
        Timing.process(
                "screen, 50 items, 100,000 cases, all 19,600 triples",
                "screen " + Timing.csv(Simulated.exam(50, 100_000, 0)));
    }

    private static void exact() throws IOException, InterruptedException {
        // Items, categories, cases and traits. Two traits break ca in half the pairs, and they come with blanks.
        for (int[] size : new int[][] {
            {10, 5, 500, 1}, {50, 5, 10_000, 1}, {50, 5, 10_000, 2}, {200, 2, 100_000, 1}, {200, 2, 100_000, 2}
        }) {
            Path file = Timing.csv(Simulated.questionnaire(size[0], size[1], size[2], size[3], 0.02 * (size[3] - 1)));
            for (String order : List.of("mtp2", "ca")) {
                Timing.process(
                        size[0] + " items of " + size[1] + " levels, " + size[2] + " cases, " + size[3] + " traits, "
                                + order,
                        "test " + file + " --order " + order);
            }
        }
    }

    private static void scaling() throws IOException, InterruptedException {
        for (int[] size : new int[][] {
            {8, 5000}, {10, 5000}, {12, 5000}, {14, 5000}, {16, 5000}, {12, 500}, {12, 50_000}, {12, 500_000}
        }) {
            Timing.process(
                    "MTP2 fit, " + size[0] + " items, " + size[1] + " cases",
                    "fit " + Timing.csv(Simulated.exam(size[0], size[1], 0)) + " --order mtp2");
        }
    }

    private static void tables() throws IOException, InterruptedException {
        for (int size : new int[] {10, 32, 100}) {
            Path file = Timing.csv(Simulated.square(size, 50 * size * size, 0));
            Timing.process(size + "x" + size + ", no association, tp2", "fit " + file + " --order tp2");
        }
    }

    private static void margins() throws IOException, InterruptedException {
        Path file = Timing.csv(Simulated.questionnaire(20, 5, 5000, 1, 0));
        String chain = IntStream.range(1, 20)
                .mapToObj(k -> "lor(x" + k + ",x" + (k + 1) + ")>=0")
                .collect(Collectors.joining(";"));
        for (String hypothesis : List.of("ordered-means", "ordered-margins", "diff(logit(type=c))>=0", chain)) {
            Timing.process(
                    "20 five-level items, 5,000 cases, " + hypothesis.split(";", -1)[0],
                    "test " + file + " --hypothesis " + hypothesis);
        }
    }

    private static void scale() throws IOException, InterruptedException {
        Table table = Simulated.questionnaire(20, 5, 1000, 1, 0);
        Timing.Timed<List<Coefficient>> timed = Timing.warm(() -> {
            Scalability h = Scalability.of(table, Context.defaults().forReplicate());
            List<String> items = h.items();
            return items.stream()
                    .flatMap(item ->
                            items.subList(0, items.indexOf(item)).stream().flatMap(other -> h.h(item, other).stream()))
                    .toList();
        });
        Timing.print(
                "every H with its standard error, 20 items, 1,000 cases",
                timed.seconds(),
                timed.result().size() + " pairs");
        Path page = Files.createTempFile("chibar", ".html");
        page.toFile().deleteOnExit();
        for (int traits : new int[] {1, 2}) {
            Path file = Timing.csv(Simulated.questionnaire(50, 5, 10_000, traits, 0.02 * (traits - 1)));
            String command = "scale " + file + " --report " + page;
            Timing.process("50 five-level items, 10,000 cases, " + traits + " traits", command);
            Timing.process("the same with two items reversed", command + " --reverse x1,x2");
        }
    }

    private static void compare() throws IOException, InterruptedException {
        Path data = Timing.MATH_EXAM.resolveSibling("");
        for (String request : List.of(
                data + "/life-stresses.csv --candidate falling",
                data + "/six-binomials.csv --by g --candidate rising;prob(y)[y=1]<=0.5",
                data + "/journals.csv --by g --candidate prob(y)[y=1]<=prob(y)[y=1,g=6]",
                data + "/peas.csv --candidate prob(pea)[1]>=prob(pea)[2]==prob(pea)[3]>=prob(pea)[4]",
                "examples/siblings-happiness.csv --candidate tp2",
                "examples/father-son.csv --candidate tp2")) {
            Timing.process(request.replaceAll(".*/|\\.csv.*", ""), "compare " + request);
        }
    }

    private static void latent() throws IOException, InterruptedException {
        for (String order : List.of("none", "stochastic")) {
            Timing.process(
                    "math-exam, 4 classes, 50 starts, " + order,
                    "fit " + Timing.MATH_EXAM + " --model latent-class --classes 4 --starts 50 --order " + order);
        }
        for (int[] size : new int[][] {{50, 100_000, 5}, {50, 25_000, 5}, {200, 25_000, 5}, {50, 25_000, 3}}) {
            Timing.process(
                    size[0] + " items, " + size[1] + " cases, " + size[2] + " ordered classes, 10 starts",
                    "fit " + Timing.csv(Simulated.exam(size[0], size[1], size[2]))
                            + " --model latent-class --order stochastic --starts 10 --classes " + size[2]);
        }
        Timing.process(
                "50 items, 100,000 cases, 5 ordered classes, 5 covariates",
                "fit " + Timing.csv(new Regressed(50, 5, 5, true, 5).sample(100_000, false, new Random(1)))
                        + " --model latent-class --order stochastic --starts 10 --classes 5 --covariates z1:z5");
    }

    private static void fixedMargins() throws IOException, InterruptedException {
        Timing.process("father-son, ll, one fit", "fit examples/father-son.csv --model fixed-margins --order ll");
        for (String order : List.of("cc", "ll")) {
            Timing.process(
                    "salary-experience, " + order + ", up to 1,000 replicates",
                    "test examples/salary-experience.csv --model fixed-margins --null monte-carlo --order " + order);
        }
    }

    private static Analysis example(String name) {
        return Analysis.of(Tables.read(Path.of("examples", name + ".csv")));
    }

    private static void fit(String name, Analysis analysis) {
        Timing.Timed<Fit> timed = Timing.warm(analysis.threads(1)::fit);
        Timing.print(
                name,
                timed.seconds(),
                "deviance " + (float) timed.result().deviance() + ", "
                        + timed.result().certificate());
    }
}
