package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tiny, sparse and lopsided designs get a report or a refusal: never a crash, and never NaN. */
class AwkwardDesignsTest {
    private static final List<String> COMMANDS = List.of(
            "test --vars b --by a --order rising --intervals prob(b)",
            "test --vars a,b --order umbrella",
            "test --vars a,b --order tree --intervals lor(a,b)",
            "test --vars a,b --order pqd --null design-constraints,design-trend,design-subtables",
            "test --vars a,b --order independence --intervals prob(a)",
            "test --vars a,b --order ordered-uniform-association --intervals lor(a,b)",
            "test --vars a,b --hypothesis lor(a,b)~1",
            "test --vars b,c,d --order ordered-margins",
            "test --vars b,c,d --order marginal-homogeneity --intervals mean(b)",
            "test --vars b,c --by a --order tp2",
            "test --vars a,b,c,d --order ca",
            "test --vars b,c --order independence --structural-zeros b=0,c=2 --intervals prob(b)",
            "scale --vars a,b,c,d",
            "fit --vars b,c,d --by a --classes 2 --starts 3",
            "describe");

    @TempDir
    Path directory;

    @Tag("slow")
    @Test
    void aFew() throws IOException {
        assertThat(reports(0, 6)).isGreaterThan(45);
    }

    @Tag("study")
    @Test
    void manyMore() throws IOException {
        assertThat(reports(6, 150)).isGreaterThan(1000);
    }

    private int reports(int from, int to) throws IOException {
        int reports = 0;
        for (int seed = from; seed < to; seed++) {
            Random random = new Random(seed);
            String flags = List.of(
                            " --cluster unit",
                            " --weights w",
                            " --weights w --cluster unit --design-strata s --fpc size",
                            " --weights w --replicate-weights r1:r8")
                    .get(seed % 4);
            Path file = Files.write(directory.resolve(seed + ".csv"), lines(random));
            for (String command : COMMANDS) {
                String format =
                        random.nextBoolean() ? " --format json" : command.equals("describe") ? "" : " --details";
                Run run = Run.line(command + " " + file + flags + " --layout cases"
                        + (seed % 3 == 0 ? " --drop-incomplete" : "") + format);

                assertThat(run.status())
                        .as("%d: %s%s: %s", seed, command, flags, run.err())
                        .isIn(0, 2);
                assertThat(run.out() + run.err())
                        .as("%d: %s%s", seed, command, flags)
                        .doesNotContain("NaN", "Exception");
                reports += run.status() == 0 ? 1 : 0;
            }
        }
        return reports;
    }

    private static List<String> lines(Random random) {
        List<String> lines = new ArrayList<>(List.of("unit,s,size,w,a,b,c,d,r1,r2,r3,r4,r5,r6,r7,r8"));
        int units = 2 + random.nextInt(20);
        boolean nested = random.nextBoolean();
        double skew = 3 * random.nextDouble();
        double blanks = random.nextInt(3) * 0.1;
        double spread = 3 * random.nextDouble();
        for (int n = 4 + (int) Math.exp(5 * random.nextDouble()); n > 0; n--) {
            int unit = random.nextInt(units);
            double weight = random.nextInt(20) == 0 ? 0 : Math.exp(spread * random.nextGaussian());
            lines.add(Stream.of(
                            Stream.of(unit, unit % 3, 30, weight, nested ? unit % 3 : random.nextInt(3)),
                            Stream.generate(() -> random.nextDouble() < blanks
                                            ? ""
                                            : (int) (3 * Math.pow(random.nextDouble(), 1 + skew)))
                                    .limit(3),
                            IntStream.range(0, 8).mapToObj(r -> unit % 8 == r ? 0 : weight * 8 / 7))
                    .flatMap(part -> part)
                    .map(String::valueOf)
                    .collect(Collectors.joining(",")));
        }
        return lines;
    }
}
