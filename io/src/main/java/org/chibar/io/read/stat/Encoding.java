package org.chibar.io.read.stat;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the texts of one file: in the encoding that it states, or else as UTF-8, or else as Windows-1252. A text is
 * never left with replacement characters for its letters, since different labels would then be one category.
 */
final class Encoding {
    private static final char REPLACEMENT = '\uFFFD';
    private static final int UTF_8_PAGE = 65_001;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Code pages whose names are neither windows-N nor cpN. */
    private static final Map<Integer, String> PAGES = Map.of(
            UTF_8_PAGE,
            "UTF-8",
            10_000,
            "x-MacRoman",
            20_866,
            "KOI8-R",
            20_932,
            "EUC-JP",
            51_932,
            "EUC-JP",
            51_949,
            "EUC-KR",
            54_936,
            "GB18030");

    /** Code page 28591 is ISO-8859-1, and so on. */
    private static final int ISO_8859_PAGES = 28_590;

    /** Windows adds characters to these standards, and its programs still give the standard's name. */
    private static final Map<String, String> EXTENDED = Map.of(
            "GB2312", "GB18030",
            "GBK", "GB18030",
            "Shift_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "Big5", "x-windows-950",
            "TIS-620", "x-windows-874");

    /** What the file calls its encoding, if Java does not know it; else empty. */
    private final String unknown;

    private final List<Charset> candidates;
    private @Nullable Charset assumed;

    private Encoding(Optional<Charset> stated, String unknown) {
        this.unknown = unknown;
        this.candidates = Stream.of(
                        stated,
                        stated.map(charset -> EXTENDED.get(charset.name())).flatMap(Encoding::byName),
                        Optional.of(StandardCharsets.UTF_8))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** For a format that does not state its encoding, or that has only UTF-8. */
    static Encoding unstated() {
        return new Encoding(Optional.empty(), "");
    }

    /** The name, which may be empty, comes before the Windows code page, which may be 0. */
    static Encoding stated(String name, int page) {
        Optional<Charset> named = byName(name);
        return new Encoding(
                page == UTF_8_PAGE ? byPage(page) : named.or(() -> byPage(page)), named.isPresent() ? "" : name);
    }

    private static Optional<Charset> byName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        // Java takes cp932 and the like for IBM's code pages, which differ from those of Windows.
        if (lower.matches("cp\\d{1,5}")) {
            return byPage(Integer.parseInt(lower.substring(2)));
        }
        return lookUp(lower).or(() -> lookUp(lower.replace("-", "")));
    }

    private static Optional<Charset> byPage(int page) {
        return Stream.of(
                        PAGES.getOrDefault(page, "windows-" + page), "cp" + page, "ISO-8859-" + (page - ISO_8859_PAGES))
                .map(Encoding::lookUp)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Charset> lookUp(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException notKnown) {
            return Optional.empty();
        }
    }

    String text(byte[] bytes) {
        return text(bytes, 0, bytes.length);
    }

    /** The text up to the first zero byte, trimmed. */
    String text(byte[] bytes, int from, int length) {
        int end = from;
        boolean ascii = true;
        while (end < from + length && bytes[end] != 0) {
            ascii &= bytes[end++] > 0;
        }
        return Labels.trimmed(
                ascii ? new String(bytes, from, end - from, candidates.get(0)) : decode(bytes, from, end - from));
    }

    /** A warning, if any text read so far needed a guess. */
    List<Message> notes() {
        if (assumed == null) {
            return List.of();
        }
        String used = assumed.equals(WESTERN) ? "Windows-1252" : assumed.name();
        String fix = " If labels look wrong, save the file as UTF-8.";
        return List.of(
                unknown.isEmpty()
                        ? Message.of(
                                "assumed-encoding",
                                "Some of the file's text is not {encoding}, and was read as {assumed}." + fix,
                                candidates.get(0).name(),
                                used)
                        : Message.of(
                                "assumed-encoding",
                                "The file's encoding, '{encoding}', is not known, so its text was read as {assumed}."
                                        + fix,
                                unknown,
                                used));
    }

    private String decode(byte[] bytes, int from, int length) {
        for (Charset charset : candidates) {
            String text = new String(bytes, from, length, charset);
            if (text.indexOf(REPLACEMENT) < 0 || isValid(ByteBuffer.wrap(bytes, from, length), charset)) {
                assumed = assumed == null && !unknown.isEmpty() ? charset : assumed;
                return text;
            }
        }
        assumed = WESTERN;
        // Five bytes have no character in Windows-1252. They keep their values, so that labels stay apart.
        char[] text = new String(bytes, from, length, WESTERN).toCharArray();
        IntStream.range(0, length)
                .filter(i -> text[i] == REPLACEMENT)
                .forEach(i -> text[i] = (char) Byte.toUnsignedInt(bytes[from + i]));
        return new String(text);
    }

    /** A field of fixed width may cut its last character short. That passes if an earlier one confirms the encoding. */
    private static boolean isValid(ByteBuffer bytes, Charset charset) {
        CharBuffer text = CharBuffer.allocate(2 * bytes.remaining());
        return !charset.newDecoder().decode(bytes, text, false).isError()
                && text.flip().chars().anyMatch(c -> c > Byte.MAX_VALUE);
    }
}
