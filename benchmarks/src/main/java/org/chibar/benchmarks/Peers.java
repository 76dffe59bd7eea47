package org.chibar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;

/** Runs chibar and R's solvers on the same inputs, warm and on one thread, and compares their optima and times. */
final class Peers {
    private Peers() {}

    static void run() throws IOException, InterruptedException {
        Context context = Context.defaults();
        for (int items : new int[] {4, 6, 8}) {
            List<ProjectionProblem> problems = projections(items, items < 8 ? 200 : 10);
            ConstraintSolver solver = context.bestSolver(problems.get(0));
            Timing.Timed<List<Solution>> ours = Timing.warm(() -> problems.stream()
                    .map(problem -> solver.solve(problem, context))
                    .toList());
            double[] distances = IntStream.range(0, problems.size())
                    .mapToDouble(k -> {
                        double[] target = problems.get(k).target();
                        double[] point = ours.result().get(k).point();
                        return IntStream.range(0, target.length)
                                .mapToDouble(i -> Math.pow(point[i] - target[i], 2))
                                .sum();
                    })
                    .toArray();
            double seconds = ours.seconds() / problems.size();
            Timing.print("Projection onto the MTP2 cone, " + items + " items", seconds, "");
            for (String peer : List.of("nnls", "quadprog")) {
                compare(
                        peer,
                        problems.get(0).polyhedron().matrix(),
                        problems.stream().map(ProjectionProblem::target).toList(),
                        seconds,
                        distances,
                        1e-6);
            }
        }
        Table table = Timing.mathExam(10);
        Timing.Timed<Fit> ours = Timing.warm(Analysis.of(table).order("mtp2").threads(1)::fit);
        Timing.print(
                "MTP2 fit, first 10 items of math-exam",
                ours.seconds(),
                "deviance " + (float) ours.result().deviance());
        compare(
                "ecos",
                LocalAssociation.on(table.layout()).logCoefficients(),
                List.of(table.cellCounts()),
                ours.seconds(),
                new double[] {ours.result().deviance()},
                1e-3);
    }

    /** With even margins, whitening only rescales the cone. */
    static List<ProjectionProblem> projections(int items, int count) {
        Polyhedron cone =
                Polyhedron.cone(LocalAssociation.on(Simulated.items(items)).logCoefficients());
        Random random = new Random(1);
        return Stream.generate(() -> ProjectionProblem.of(
                        cone,
                        DoubleStream.generate(random::nextGaussian)
                                .limit(1 << items)
                                .toArray()))
                .limit(count)
                .toList();
    }

    private static void compare(
            String peer, SparseMatrix rows, List<double[]> inputs, double seconds, double[] optima, double tolerance)
            throws IOException, InterruptedException {
        Path directory = Files.createDirectories(Path.of("benchmarks", "target", "peers"));
        Files.write(
                directory.resolve("rows.txt"),
                IntStream.range(0, rows.rows())
                        .boxed()
                        .flatMap(row -> IntStream.range(rows.start(row), rows.start(row + 1))
                                .mapToObj(e -> (row + 1) + " " + (rows.column(e) + 1) + " " + rows.value(e)))
                        .toList());
        Files.write(
                directory.resolve("inputs.txt"),
                inputs.stream()
                        .map(input ->
                                Arrays.stream(input).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
        Path output = directory.resolve("output.txt");
        ProcessBuilder command = new ProcessBuilder("Rscript", "benchmarks/peers/peer.R", peer, directory.toString())
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("OPENBLAS_NUM_THREADS", "1");
        Process process = command.start();
        if (!process.waitFor(2, TimeUnit.MINUTES) || process.exitValue() != 0) {
            process.destroyForcibly();
            throw new IllegalStateException(
                    peer + " gave no answer; docs/performance.md lists the packages to install");
        }
        double[] answer = Files.readAllLines(output).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double difference = IntStream.range(0, optima.length)
                .mapToDouble(k -> Math.abs(optima[k] - answer[k + 1]))
                .max()
                .orElseThrow();
        Timing.print(
                "  " + peer,
                answer[0],
                String.format(Locale.ROOT, "ratio %.1f, optima differ by %.0e", answer[0] / seconds, difference));
        if (!(difference <= tolerance)) {
            throw new IllegalStateException("chibar and " + peer + " disagree");
        }
    }
}
