package org.chibar.io.read.stat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.chibar.io.read.stat.SpssDictionary.Field;
import org.jspecify.annotations.Nullable;

/** The records that hold the value labels and the missing values of SPSS strings of over 8 bytes. */
final class SpssWideStrings {
    private final ByteOrder order;
    private final Function<byte[], @Nullable Field> byName;

    SpssWideStrings(ByteOrder order, Function<byte[], @Nullable Field> byName) {
        this.order = order;
        this.byName = byName;
    }

    /** For each variable: its name, its width, and its values, each with its label. */
    void readLabels(byte[] bytes) throws IOException {
        Binary record = new Binary(new ByteArrayInputStream(bytes), order);
        while (record.position() < bytes.length) {
            Field field = byName.apply(record.bytes(record.i32()));
            record.skip(Integer.BYTES);
            List<byte[][]> labels = new ArrayList<>();
            for (int k = Binary.within(record.i32(), bytes.length, "the value labels"); k > 0; k--) {
                labels.add(new byte[][] {record.bytes(record.i32()), record.bytes(record.i32())});
            }
            if (field != null && field.width > 0) {
                field.valueLabels.add(labels);
            }
        }
    }

    /** For each variable: its name, the number of its missing values, their length, and the values. */
    void readMissing(byte[] bytes) throws IOException {
        Binary record = new Binary(new ByteArrayInputStream(bytes), order);
        ByteBuffer whole = ByteBuffer.wrap(bytes).order(order);
        while (record.position() < bytes.length) {
            Field field = byName.apply(record.bytes(record.i32()));
            if (field == null) {
                throw Binary.damaged("the missing values");
            }
            int values = record.u8();
            int length = record.i32();
            for (int k = 0; k < values; k++) {
                // Old versions of PSPP repeat the length before each value. No text starts with those bytes.
                int at = (int) record.position();
                if (at + Integer.BYTES <= bytes.length && whole.getInt(at) == length) {
                    record.skip(Integer.BYTES);
                }
                field.missing.add(record.bytes(length));
            }
        }
    }
}
