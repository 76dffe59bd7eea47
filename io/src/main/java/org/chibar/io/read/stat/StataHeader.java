package org.chibar.io.read.stat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chibar.io.read.settings.Limits;

/** What comes before the data in a Stata file, of the formats 110 to 119. */
final class StataHeader {
    static final int STRL = 32_768;
    static final int DOUBLE = 65_526;
    static final int FLOAT = 65_527;
    static final int LONG = 65_528;
    static final int INT = 65_529;
    static final int BYTE = 65_530;
    private static final int LONGEST_STRING = 2045;
    private static final int FIRST_TAGGED = 117;

    /** Since format 118 it is UTF-8. Before, it was that of the computer, and is not recorded. */
    final Encoding encoding = Encoding.unstated();

    final int format;
    final long cases;

    /** One of the constants, or else the bytes of a string. */
    final int[] types;

    final List<String> names;
    final List<String> valueLabelNames;
    final List<String> labels;
    final long data;
    final long strings;
    final long valueLabels;

    private final Binary in;

    StataHeader(Binary in) throws IOException {
        this.in = in;
        int first = in.u8();
        long[] map = new long[14];
        int variables;
        if (first == '<') {
            in.expect("stata_dta><header><release>");
            String release = Binary.tag(in.bytes(3));
            if (!release.matches("11[789]")) {
                throw new IOException("Stata's format " + release + " is not read");
            }
            this.format = Integer.parseInt(release);
            in.expect("</release><byteorder>");
            in.order(in.bytes(3)[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            in.expect("</byteorder><K>");
            variables = format == 119 ? in.i32() : in.u16();
            in.expect("</K><N>");
            this.cases = format == 117 ? Integer.toUnsignedLong(in.i32()) : in.i64();
            in.expect("</N><label>");
            in.skip(format == 117 ? in.u8() : in.u16());
            in.expect("</label><timestamp>");
            in.skip(in.u8());
            in.expect("</timestamp></header><map>");
            for (int k = 0; k < map.length; k++) {
                map[k] = in.i64();
            }
        } else {
            this.format = first;
            in.order(in.u8() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            in.skip(2);
            variables = in.u16();
            this.cases = in.i32();
            in.skip(99);
        }
        Limits.require(variables, Limits.COLUMNS, "columns", "Save fewer variables.");
        this.types = new int[Binary.within(variables - 1L, Limits.COLUMNS, "the number of variables") + 1];
        tag("</map><variable_types>");
        for (int v = 0; v < variables; v++) {
            types[v] = type();
        }
        tag("</variable_types><varnames>");
        this.names = texts(nameBytes());
        tag("</varnames><sortlist>");
        in.skip((variables + 1L) * (format == 119 ? 4 : 2));
        tag("</sortlist><formats>");
        in.skip((long) variables * (format < 114 ? 12 : format < 118 ? 49 : 57));
        tag("</formats><value_label_names>");
        this.valueLabelNames = texts(nameBytes());
        tag("</value_label_names><variable_labels>");
        this.labels = texts(format < 118 ? 81 : 321);
        for (boolean more = !isTagged(); more; ) {
            more = in.u8() != 0;
            in.skip(in.i32());
        }
        this.data = isTagged() ? map[9] : in.position();
        long end = data + (isTagged() ? "<data>".length() : 0) + cases * rowBytes();
        if (cases < 0
                || cases > Long.MAX_VALUE / 2 / rowBytes()
                || (isTagged() && end + "</data>".length() != map[10])) {
            throw Binary.damaged("the number of cases");
        }
        this.strings = map[10];
        this.valueLabels = isTagged() ? map[11] : end;
    }

    boolean isTagged() {
        return format >= FIRST_TAGGED;
    }

    int nameBytes() {
        return format < 118 ? 33 : 129;
    }

    int rowBytes() {
        return Arrays.stream(types).map(StataHeader::bytes).sum();
    }

    static int bytes(int type) {
        return switch (type) {
            case STRL, DOUBLE -> 8;
            case FLOAT, LONG -> 4;
            case INT -> 2;
            case BYTE -> 1;
            default -> type;
        };
    }

    private int type() throws IOException {
        int code = isTagged() ? in.u16() : in.u8();
        int letter = "dflib".indexOf(code);
        int type = isTagged()
                ? code
                : format == 110
                        ? (letter >= 0 ? DOUBLE + letter : code - 0x7F)
                        : code > 250 ? DOUBLE + 255 - code : code;
        if (type != STRL && (type < DOUBLE || type > BYTE)) {
            Binary.within(type - 1L, LONGEST_STRING - 1, "a variable's type");
        }
        return type;
    }

    private List<String> texts(int bytes) throws IOException {
        List<String> texts = new ArrayList<>();
        while (texts.size() < types.length) {
            texts.add(encoding.text(in.bytes(bytes)));
        }
        return texts;
    }

    private void tag(String tag) throws IOException {
        if (isTagged()) {
            in.expect(tag);
        }
    }
}
