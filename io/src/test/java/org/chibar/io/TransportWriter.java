package org.chibar.io;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes SAS transport files by the format's own rules, with the variables V0, V1, and so on. */
final class TransportWriter {
    static final int RECORD = 80;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final boolean version8;
    private boolean statesRows;
    private int descriptionBytes = 140;

    TransportWriter(boolean version8) {
        this.version8 = version8;
        header("LIBRARY", "LIBV8", "0".repeat(30));
        record("SAS     SAS     SASLIB");
        record("");
    }

    /** Only version 8 can. */
    TransportWriter statingRows(boolean states) {
        statesRows = states && version8;
        return this;
    }

    TransportWriter fromVms(boolean vms) {
        descriptionBytes = vms ? 136 : 140;
        return this;
    }

    /** A negative width is that of a text. Each row is its bytes. */
    TransportWriter member(String name, int[] widths, List<byte[]> rows) {
        header("MEMBER", "MEMBV8", "00000000000000000160000000" + "0" + descriptionBytes);
        header("DSCRPTR", "DSCPTV8", "0".repeat(30));
        record("SAS     " + name + " ".repeat((version8 ? 32 : 8) - name.length()) + "SASDATA");
        record("");
        header("NAMESTR", "NAMSTV8", "%010d".formatted(widths.length) + "0".repeat(20));
        for (int v = 0, offset = 0; v < widths.length; offset += Math.abs(widths[v++])) {
            file.writeBytes(ByteBuffer.allocate(descriptionBytes)
                    .putShort((short) (widths[v] > 0 ? 1 : 2))
                    .putShort((short) 0)
                    .putShort((short) Math.abs(widths[v]))
                    .putShort((short) (v + 1))
                    .put(text("V" + v, 48))
                    .putInt(84, offset)
                    .array());
        }
        pad();
        header("OBS", "OBSV8", statesRows ? "%15d".formatted(rows.size()) : "0".repeat(30));
        rows.forEach(file::writeBytes);
        pad();
        return this;
    }

    byte[] bytes() {
        return file.toByteArray();
    }

    static byte[] text(String text, int width) {
        return (text + " ".repeat(width - text.length())).getBytes(StandardCharsets.US_ASCII);
    }

    /** By exact arithmetic: the value is divided by 16 until it is a fraction, whose bytes are then taken one by one. */
    static byte[] number(double value, int width) {
        byte[] bytes = new byte[8];
        BigDecimal sixteen = BigDecimal.valueOf(16);
        BigDecimal rest = new BigDecimal(Math.abs(value));
        int exponent = 64;
        for (; rest.compareTo(BigDecimal.ONE) >= 0; exponent++) {
            rest = rest.divide(sixteen);
        }
        for (; value != 0 && rest.multiply(sixteen).compareTo(BigDecimal.ONE) < 0; exponent--) {
            rest = rest.multiply(sixteen);
        }
        bytes[0] = (byte) (value == 0 ? 0 : exponent + (value < 0 ? 128 : 0));
        for (int i = 1; i < bytes.length; i++) {
            rest = rest.remainder(BigDecimal.ONE).multiply(BigDecimal.valueOf(256));
            bytes[i] = (byte) rest.intValue();
        }
        return Arrays.copyOf(bytes, width);
    }

    private void header(String in5, String in8, String numbers) {
        record("HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%s".formatted(version8 ? in8 : in5, numbers));
    }

    private void record(String text) {
        file.writeBytes(text(text, RECORD));
    }

    private void pad() {
        file.writeBytes(text("", Math.floorMod(-file.size(), RECORD)));
    }
}
