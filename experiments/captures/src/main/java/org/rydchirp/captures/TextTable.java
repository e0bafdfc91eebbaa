package org.rydchirp.captures;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.rydchirp.captures.internal.Dialect;

/**
 * The numbers of a text, column by column.
 *
 * @param leftOut as in {@link TextLayout}
 * @param lines the line that each row came from
 * @param times the columns of time, if the format says which they are
 * @param computed those of them that come from an interval in the header, each with that interval's rounding as a share
 */
record TextTable(
        Charset charset,
        Dialect dialect,
        Map<Integer, String> leftOut,
        TextHeader header,
        List<TextColumn> columns,
        int[] lines,
        List<TextColumn> times,
        Map<TextColumn, Double> computed) {}
