package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;
import static org.chibar.io.Texts.stream;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LimitsTest {
    /** A header and then rows without end, so that only an early refusal can return. */
    private static InputStream endless(String header, IntFunction<String> row) {
        return new InputStream() {
            private InputStream part = stream(header);
            private int rows;

            @Override
            public int read() throws IOException {
                if (part.available() == 0) {
                    part = stream(row.apply(rows++));
                }
                return part.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                for (int i = 0; i < length; i++) {
                    into[offset + i] = (byte) read();
                }
                return length;
            }
        };
    }

    private static String header(int columns) {
        return IntStream.range(0, columns).mapToObj(c -> "x" + c).collect(Collectors.joining(","));
    }

    @Test
    void eachLimitIsRefusedBeforeTheEnd() {
        assertThatThrownBy(() -> Tables.read(endless("a,b", i -> "~0," + i), DEFAULTS))
                .hasMessageContaining("more than 200 different values");
        assertThatThrownBy(() -> Tables.read(endless(header(10_001), i -> "~0" + ",1".repeat(10_000)), DEFAULTS))
                .hasMessageContaining("10,000 variables");
        assertThatThrownBy(() -> Tables.read(endless("a,b~", i -> "x".repeat(1000)), DEFAULTS))
                .hasMessageContaining("too long");
        assertThatThrownBy(() -> Tables.read(endless("a,b,c", i -> "~1,2,3"), DEFAULTS.layout(FileLayout.CROSSTAB)))
                .hasMessageContaining("more rows than a cross-tab");
    }

    @Test
    void aTransportFileHasTheSameLimits() {
        int[] wide = IntStream.range(0, 16_385).map(c -> 2).toArray();
        assertThatThrownBy(() -> Advised.read(
                        new TransportWriter(true).member("A", wide, List.of()).bytes(), DEFAULTS))
                .hasMessageContaining("16,384 columns");

        TransportWriter library = new TransportWriter(false);
        IntStream.rangeClosed(0, 1_000).forEach(k -> library.member("A" + k, new int[] {2}, List.of()));
        assertThatThrownBy(() -> Advised.read(library.bytes(), DEFAULTS)).hasMessageContaining("1,000 data sets");

        byte[] headers = new TransportWriter(false)
                .member("A", new int[] {-10}, List.of())
                .bytes();
        InputStream ids = new SequenceInputStream(new ByteArrayInputStream(headers), endless("", "%10d"::formatted));
        assertThatThrownBy(() -> Tables.read(ids, DEFAULTS)).hasMessageContaining("more than 200 different values");
    }

    @Tag("slow")
    @Test
    void theMostVariablesAreRead() {
        Table table = read(header(10_000) + ("~no" + ",no".repeat(9_999) + "~yes" + ",yes".repeat(9_999)).repeat(2));
        assertThat(table.layout().variables())
                .hasSize(10_000)
                .allMatch(v -> v.levels().equals(List.of("no", "yes")));
    }
}
