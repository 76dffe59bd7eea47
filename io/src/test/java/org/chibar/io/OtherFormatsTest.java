package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.StatFilesTest.CASES;
import static org.chibar.io.StatFilesTest.WRITTEN;
import static org.chibar.io.Texts.DEFAULTS;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.chibar.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFormatsTest {
    private static void assertRefused(byte[] file, String code, String... words) {
        assertThatThrownBy(() -> Advised.read(file, DEFAULTS))
                .hasMessageContainingAll(words)
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    @Test
    void filesOfStatisticsPackagesAreNamedWithTheWayToConvertThem() {
        assertRefused(Advised.bytes(CASES.resolve("portable.por")), "unsupported-format", "SPSS portable", "as .sav");
        assertRefused(Advised.bytes(CASES.resolve("stata-6.dta")), "unsupported-format", "Stata 6", "write_dta");
        assertRefused(Advised.bytes(WRITTEN.resolve("survey.rds")), "unsupported-format", ".rds", "readRDS");
        assertRefused(Advised.bytes(WRITTEN.resolve("survey.RData")), "unsupported-format", ".RData", "load");
    }

    static Stream<Arguments> openings() {
        return Stream.of(
                arguments("**COMPRESSED** **COMPRESSED** **COMPRESSED** ", "PROC CIMPORT"),
                arguments("\0".repeat(12) + "\302\352\201\143", "catalog"),
                arguments("\34" + "\0".repeat(7) + "ENCRYPTEDSAV", "password"),
                arguments("<stata_dta><header><release>120</release>", "alias variables"),
                arguments("X\n\0\0\0\3\0\4\2\2", ".rds"),
                arguments("A\n3\n262658\n197888\n5\nUTF-8\n", ".rds"),
                arguments("RDX3\nX\n\0\0\0\3", ".RData"),
                arguments("PAR1\25\4\25", "Parquet"),
                arguments("ARROW1\0\0", "Feather"),
                arguments("FEA1\0\0\0\0", "Feather"),
                arguments("SQLite format 3\0", "SQLite"),
                arguments("12345678DUCK@\0\0\0", "DuckDB"),
                arguments("\0\1\0\0Standard ACE DB", "Access"),
                arguments("MATLAB 5.0 MAT-file, Platform", "MATLAB"),
                arguments("\211HDF\r\n\32\n", "HDF5"),
                arguments("\200\4\225", "pickle"),
                arguments("%PDF-1.7\n", "PDF"),
                arguments("\357\273\277<HTML><table>", "HTML"),
                arguments("<?xml version=\"1.0\"?>\n<Workbook>", "XML"),
                arguments("[\n {\"a\": 1, \"b\": 0},\n", "JSON"));
    }

    @ParameterizedTest
    @MethodSource("openings")
    void othersAreKnownByTheirFirstBytes(String opening, String words) {
        assertRefused(opening.getBytes(StandardCharsets.ISO_8859_1), "unsupported-format", words);
    }

    @Test
    void compressedTextMustBeUnpacked() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(Advised.bytes(WRITTEN.resolve("survey.csv")));
        }
        assertRefused(packed.toByteArray(), "compressed-file", "Unpack");
        assertRefused("BZh91AY&SY".getBytes(StandardCharsets.ISO_8859_1), "compressed-file", "Unpack");
        assertRefused("\3757zXZ\0".getBytes(StandardCharsets.ISO_8859_1), "compressed-file", "Unpack");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAR1", "FEA1", "ARROW1", "RDX3", "X", "A", "BZh9", "MATLAB", "<5", "{a}"})
    void aHeaderThatStartsLikeASignatureIsStillText(String name) {
        assertThat(Texts.read(name + "~2~3~3").margin(0)).containsExactly(1, 2);
    }

    @Test
    void aStrayZeroByteIsPlacedByItsLine() {
        assertRefused("a,b\r\n0,1\r\n\0001,0\r\n".getBytes(StandardCharsets.US_ASCII), "unsupported-format", "line 3");
        assertRefused("\7\3 some binary data\0".getBytes(StandardCharsets.US_ASCII), "unsupported-format", "not text");
    }
}
