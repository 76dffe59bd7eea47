package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded tables, written by the formats' own rules in each byte order and kind of compression, and read back. */
class StatFilePropertiesTest {
    private static final int[] CODES = {-150, -3, 0, 1, 2, 100, 151, 152, 30_000};
    private static final int MISSING = Integer.MIN_VALUE;
    private static final String SAS_MISSING = "._ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private static int[][] cases(Random random) {
        int columns = 2 + random.nextInt(9);
        return IntStream.range(0, 30 + random.nextInt(300))
                .mapToObj(row -> IntStream.range(0, columns)
                        .map(c -> c > 0 && random.nextInt(9) == 0 ? MISSING : CODES[random.nextInt(CODES.length)])
                        .toArray())
                .toArray(int[][]::new);
    }

    private static Table expected(int[][] cases) {
        return Tables.fromArray(
                IntStream.range(0, cases[0].length).mapToObj(c -> "V" + c).toList(),
                Stream.of(cases)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(code -> code == MISSING ? null : (Object) code)
                                .toArray())
                        .toArray(Object[][]::new),
                Texts.DEFAULTS);
    }

    @Test
    void spssFilesRoundTrip() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 120; trial++) {
            int[][] cases = cases(random);
            assertThat(Advised.read(
                            spss(
                                    cases,
                                    trial % 3,
                                    trial % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                                    0,
                                    random),
                            Texts.DEFAULTS))
                    .isEqualTo(expected(cases));
        }
    }

    @Test
    void stataFilesRoundTrip() {
        Random random = new Random(2);
        for (int trial = 0; trial < 120; trial++) {
            int[][] cases = cases(random);
            assertThat(Advised.read(
                            stata(cases, trial % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, random),
                            Texts.DEFAULTS))
                    .isEqualTo(expected(cases));
        }
    }

    @Tag("slow")
    @Test
    void transportFilesRoundTrip() {
        Random random = new Random(3);
        for (int trial = 0; trial < 120; trial++) {
            int[][] cases = cases(random);
            TransportWriter file = new TransportWriter(trial % 2 == 0)
                    .statingRows(random.nextBoolean())
                    .fromVms(random.nextBoolean());
            int members = 1 + trial % 3;
            int wanted = random.nextInt(members);
            for (int k = 0; k < members; k++) {
                transport(file, "SET" + k, k == wanted ? cases : cases(random), random);
            }
            Rows rows = Tables.readRows(
                    new ByteArrayInputStream(file.bytes()),
                    members == 1 ? Texts.DEFAULTS : Texts.DEFAULTS.sheet("set" + wanted));
            assertThat(rows.table()).isEqualTo(expected(cases));
            assertThat(rows.size()).isEqualTo(cases.length);
        }
    }

    @Test
    void aWeightedFileIsNotReadAsSingleCases() throws IOException {
        byte[] file = spss(
                new int[][] {{1, 1, 30}, {1, 2, 10}, {2, 1, 12}, {2, 2, 28}},
                1,
                ByteOrder.LITTLE_ENDIAN,
                3,
                new Random(1));
        assertThatThrownBy(() -> Advised.read(file, Texts.DEFAULTS.vars("V0", "V1")))
                .hasMessageContainingAll("weights its cases", "`count = V2`");
    }

    private static byte[] spss(int[][] cases, int compression, ByteOrder order, int weight, Random random)
            throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1 << 17).order(order);
        file.put(padded(compression == 2 ? "$FL3" : "$FL2", 64))
                .putInt(2)
                .putInt(cases[0].length)
                .putInt(compression)
                .putInt(weight)
                .putInt(random.nextBoolean() ? -1 : cases.length)
                .putDouble(100)
                .put(new byte[84]);
        IntStream.range(0, cases[0].length)
                .forEach(c -> file.putInt(2).put(new byte[20]).put(padded("V" + c, 8)));
        file.putInt(999).putInt(0);
        ByteBuffer data = ByteBuffer.allocate(1 << 16).order(order);
        int[] values = Stream.of(cases).flatMapToInt(Arrays::stream).toArray();
        for (int k = 0, codes = 0; k < values.length; k++) {
            if (compression == 0) {
                data.putDouble(values[k] == MISSING ? -Double.MAX_VALUE : values[k]);
                continue;
            }
            if (k % 8 == 0) {
                codes = data.position();
                data.putLong(0);
            }
            int code = values[k] == MISSING ? 255 : values[k] >= -99 && values[k] <= 151 ? values[k] + 100 : 253;
            data.put(codes + k % 8, (byte) code);
            if (code == 253) {
                data.putDouble(values[k]);
            }
        }
        if (compression < 2) {
            return written(file.put(written(data)));
        }
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        for (int from = 0, size = 50 + random.nextInt(2000); from < data.position(); from += size) {
            try (DeflaterOutputStream block = new DeflaterOutputStream(blocks)) {
                block.write(data.array(), from, Math.min(size, data.position() - from));
            }
        }
        long start = file.position();
        return written(file.putLong(start)
                .putLong(start + 24 + blocks.size())
                .putLong(48)
                .put(blocks.toByteArray())
                .put(new byte[48]));
    }

    private static byte[] stata(int[][] cases, ByteOrder order, Random random) {
        int columns = cases[0].length;
        int[] types = random.ints(columns, 252, 256).toArray();
        ByteBuffer file = ByteBuffer.allocate(1 << 17).order(order);
        file.put(new byte[] {114, (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 2), 1, 0})
                .putShort((short) columns)
                .putInt(cases.length)
                .put(new byte[99]);
        Arrays.stream(types).forEach(type -> file.put((byte) type));
        IntStream.range(0, columns).forEach(c -> file.put(padded("V" + c, 33)));
        file.put(new byte[2 * (columns + 1) + (49 + 33 + 81) * columns + 5]);
        for (int[] row : cases) {
            for (int c = 0; c < columns; c++) {
                int kind = random.nextInt(27);
                switch (types[c]) {
                    case 252 -> file.putShort((short) (row[c] == MISSING ? 32_741 + kind : row[c]));
                    case 253 -> file.putInt(row[c] == MISSING ? 2_147_483_621 + kind : row[c]);
                    case 254 -> file.putFloat(row[c] == MISSING ? 0x1p127f * (1 + kind / 4096f) : row[c]);
                    default -> file.putDouble(row[c] == MISSING ? 0x1p1023 * (1 + kind / 4096.0) : row[c]);
                }
            }
        }
        return written(file);
    }

    /** Each column is a text, or a number of 3 to 8 bytes. */
    private static void transport(TransportWriter file, String name, int[][] cases, Random random) {
        int[] widths = IntStream.range(0, cases[0].length)
                .map(c -> random.nextInt(3) == 0 ? -5 - random.nextInt(40) : 3 + random.nextInt(6))
                .toArray();
        List<byte[]> rows = new ArrayList<>();
        for (int[] values : cases) {
            ByteArrayOutputStream row = new ByteArrayOutputStream();
            for (int c = 0; c < widths.length; c++) {
                if (widths[c] < 0) {
                    row.writeBytes(TransportWriter.text(values[c] == MISSING ? "" : "" + values[c], -widths[c]));
                } else if (values[c] == MISSING) {
                    int kind = random.nextInt(SAS_MISSING.length());
                    row.writeBytes(padded(SAS_MISSING.substring(kind, kind + 1), widths[c]));
                } else {
                    row.writeBytes(TransportWriter.number(values[c], widths[c]));
                }
            }
            rows.add(row.toByteArray());
        }
        file.member(name, widths, rows);
    }

    private static byte[] padded(String text, int length) {
        return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), length);
    }

    private static byte[] written(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }
}
