package org.chibar.io.read.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.chibar.core.InputException;

/** Names the well-known formats that are not read, and says how to convert each. No signature can be a table's header. */
public final class OtherFormats {
    /** Every signature lies within so many bytes. */
    private static final int OPENING = 512;

    private static final String EXPORT = "Export the table as CSV.";

    /** Text may start with a byte-order mark and spaces. */
    private static final String TEXT = "(\\xEF\\xBB\\xBF)?\\s*";

    private record Format(Pattern signature, String kind, String fix) {
        Format(String signature, String kind, String fix) {
            this(Pattern.compile(signature, Pattern.DOTALL), kind, fix);
        }
    }

    private static final List<Format> OF_R = List.of(
            new Format(
                    "[XB]\\n\\x00{0,3}[\\x02\\x03]\\x00|A\\n[23]\\n\\d{6}\\n\\d{6}\\n",
                    "an R .rds file",
                    "In R, read it with readRDS and save it with write.csv, or use chibar's R package."),
            new Format(
                    "RD[XAB][23]\\n[XAB]\\n",
                    "an R .RData file",
                    "In R, read it with load and save the table with write.csv, or use chibar's R package."));

    private static final List<Format> OTHERS = List.of(
            new Format(
                    "\\xD0\\xCF\\x11\\xE0",
                    "an old .xls workbook, or one with a password",
                    "Save it as xlsx without a password, or as CSV."),
            new Format(
                    ".{0,200}SPSS PORT FILE {10}|.{456,480}SPSSPORTA",
                    "an SPSS portable (.por) file",
                    "Open it in SPSS or PSPP and save it as .sav, or in R use haven's read_por and write_sav."),
            new Format(
                    "\\x1C\\x00{7}ENCRYPTED",
                    "an SPSS file with a password", "Open it in SPSS and save it without one."),
            new Format(
                    "[\\x66-\\x6D]([\\x01\\x02]\\x01|\\x00\\x01\\x00)",
                    "in the format of Stata 6 or earlier",
                    "Open it in a later Stata and save it again, or in R use haven's read_dta and write_dta."),
            new Format(
                    "<stata_dta><header><release>1[2-9]\\d<",
                    "in a Stata format newer than 119",
                    "In Stata, drop any alias variables and save it again, or use export delimited."),
            new Format(
                    "\\*\\*COMPRESSED\\*\\* \\*\\*COMPRESSED|LIB CONTROL .{0,80}SAS",
                    "a SAS CPORT file, which is not the XPORT kind of transport file",
                    "In SAS, restore it with PROC CIMPORT, and give the .sas7bdat file that results."),
            new Format(
                    "\\x00{12}\\xC2\\xEA\\x81\\x63",
                    "a SAS catalog (.sas7bcat), which holds formats but no cases",
                    "Give the .sas7bdat file."),
            new Format("PAR1\\x15", "a Parquet file", "Convert it to CSV, with R's arrow package or with pandas."),
            new Format(
                    "ARROW1\\x00|FEA1.{0,508}\\x00",
                    "a Feather or Arrow file",
                    "Convert it to CSV, with R's arrow package or with pandas."),
            new Format("SQLite format 3\\x00", "an SQLite database", EXPORT),
            new Format(".{8}DUCK.\\x00", "a DuckDB database", EXPORT),
            new Format("\\x00\\x01\\x00\\x00Standard (Jet|ACE)", "an Access database", EXPORT),
            new Format("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", "In MATLAB, save the table with writetable."),
            new Format("\\x89HDF\\r\\n", "an HDF5 file", EXPORT),
            new Format(
                    "\\x93NUMPY|\\x80[\\x02-\\x05]",
                    "a NumPy array or a Python pickle",
                    "In Python, save the table as CSV."),
            new Format("%PDF-\\d", "a PDF document", "Copy the table into a spreadsheet, and save it as xlsx or CSV."),
            new Format(
                    TEXT + "(?i)<(\\?xml |!doctype html|html[ >]|table[ >])",
                    "an HTML or XML document",
                    "Open it in a spreadsheet, and save it as xlsx or CSV."),
            new Format(
                    TEXT + "(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:", "JSON", "Convert it to CSV, with a row for each case."));

    /** The signatures of gzip, bzip2, xz, Zstandard, 7-Zip and RAR. */
    private static final Pattern COMPRESSED =
            Pattern.compile("\\x1F\\x8B|BZh\\d1AY&SY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF|Rar!\\x1A");

    private OtherFormats() {}

    /** Refuses a file that starts as one of them does. */
    public static void refuse(byte[] start, String name) {
        String opening = opening(start);
        if (COMPRESSED.matcher(opening).lookingAt()) {
            // R compresses its own files unasked, and unpacking one would not help.
            refuse(OF_R, opening(gunzipped(start)), name);
            throw InputException.of("compressed-file", "{source} is compressed.", "Unpack it first.", name);
        }
        refuse(OF_R, opening, name);
        refuse(OTHERS, opening, name);
    }

    private static void refuse(List<Format> formats, String opening, String name) {
        for (Format format : formats) {
            if (format.signature.matcher(opening).lookingAt()) {
                throw InputException.of("unsupported-format", "{source} is {format}.", format.fix, name, format.kind);
            }
        }
    }

    private static String opening(byte[] start) {
        return new String(start, 0, Math.min(start.length, OPENING), StandardCharsets.ISO_8859_1);
    }

    /** The first bytes inside, or none if this is not gzip. */
    private static byte[] gunzipped(byte[] start) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(start))) {
            return in.readNBytes(OPENING);
        } catch (IOException notGzip) {
            return new byte[0];
        }
    }
}
