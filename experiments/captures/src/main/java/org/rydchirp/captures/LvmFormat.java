package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.physics.internal.support.TextDecoding;

/** LabVIEW's measurement file: a header, and then segments of rows, each under a header that has a cell for every channel. */
final class LvmFormat {
    private static final Pattern SIGNATURE = Pattern.compile("(?im)^\"?(LabVIEW Measurement|\\*{3}End_of_Header)");
    private static final Pattern TITLES = Pattern.compile("(?im)^\"?X[_ ]Value\"? *([\\t,;|])");

    private LvmFormat() {}

    static boolean isLvm(Path file, String head) {
        return SIGNATURE.matcher(TextDecoding.decode(head.getBytes(ISO_8859_1))).find();
    }

    static Recording open(Path file, ReadOptions options) throws IOException {
        byte[] bytes = TextReader.head(file);
        String head = TextDecoding.decode(bytes);
        Charset charset = TextDecoding.charset(bytes);
        Matcher titles = TITLES.matcher(head);
        if (!titles.find()) {
            options.warn(
                    "it has LabVIEW's header, but no titles from X_Value on with tabs or commas between them. It is read as a plain table, with one sample interval for all channels.");
            return TextReader.open(file, options);
        }
        char separator = titles.group(1).charAt(0);
        // A spreadsheet that saves the file again changes the mark, and not the header's word for it.
        Matcher fraction = Pattern.compile("(?i)Delta[_ ]X\\W+\\d+([.,])\\d").matcher(head);
        char mark = fraction.find() ? fraction.group(1).charAt(0) : '.';
        Dialect dialect = new Dialect(separator, options.decimalMark.orElse(separator == ',' ? '.' : mark));
        TextReader.countLines(file, charset, 1);
        try (BufferedReader in = TextReader.reader(file, charset)) {
            TextTable table = LvmSegment.table(segments(in, dialect, options), charset, options);
            return new TextRecording(table, options.withoutVariable());
        }
    }

    private static List<LvmSegment> segments(BufferedReader in, Dialect dialect, ReadOptions options)
            throws IOException {
        List<LvmSegment> segments = new ArrayList<>();
        // A segment keeps the settings that it does not repeat.
        Map<String, List<String>> settings = new HashMap<>();
        // The first line of text since the last row, which must prove to be a header or a footer.
        String text = "";
        boolean special = false;
        long values = 0;
        int number = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            number++;
            List<String> cells = dialect.split(TextDecoding.plain(line));
            String key = cells.get(0).toLowerCase(Locale.ROOT).replace(' ', '_');
            if (special || key.equals("***start_special***") || Dialect.isComment(line)) {
                special = (special || key.equals("***start_special***")) && !key.equals("***end_special***");
            } else if (key.equals("x_value")) {
                segments.add(new LvmSegment(Map.copyOf(settings), cells, dialect, number));
                text = "";
            } else if (!key.isEmpty() && !dialect.isNumber(key)) {
                settings.put(key, cells);
                text = text.isEmpty() ? "line " + number + " has '" + TextLayout.shown(cells.get(0)) + "'" : text;
            } else if (!segments.isEmpty() && !cells.stream().allMatch(String::isEmpty)) {
                if (!text.isEmpty()) {
                    throw new CaptureException(
                            text + " amid the data, and no titles from X_Value on follow it. Mend or remove it.");
                }
                values += cells.size();
                Limits.check("holds at least", (double) values);
                segments.get(segments.size() - 1).add(cells, number);
            }
        }
        if (segments.isEmpty()) {
            throw new CaptureException(
                    "is a LabVIEW file that has no line of titles, from X_Value on, so it may be cut off. Save or copy it again.");
        }
        if (!text.isEmpty()) {
            options.warn(text + ", and no data follows it. It may be cut off.");
        }
        return segments;
    }
}
