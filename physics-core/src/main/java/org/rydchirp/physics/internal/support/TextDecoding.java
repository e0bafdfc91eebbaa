package org.rydchirp.physics.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** What definitions, tables and text captures share: telling the encoding, and undoing typography. */
public final class TextDecoding {
    private TextDecoding() {}

    /**
     * The encoding of a text from its first bytes: UTF-16 by its mark or its zeros, UTF-8 if they are valid as that,
     * and else Windows-1252. A byte-order mark decodes to a character that {@link #plain} drops.
     */
    public static Charset charset(byte[] head) {
        if (head.length >= 2) {
            int mark = (head[0] & 0xff) << 8 | (head[1] & 0xff);
            if (mark == 0xfffe || (head[0] != 0 && head[1] == 0)) {
                boolean wide = head.length >= 4 && head[2] == 0 && head[3] == 0;
                return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
            }
            if (mark == 0xfeff || (head[0] == 0 && head[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        boolean valid = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return valid ? UTF_8 : Charset.forName("windows-1252");
    }

    /** A whole text, in plain characters. */
    public static String decode(byte[] bytes) {
        return plain(new String(bytes, charset(bytes)));
    }

    /** The text without invisible marks. {@link #plain} then changes no character's position. */
    public static String visible(String text) {
        return text.replaceAll("[\\ufeff\\u200b\\x1a]", "");
    }

    /** The text with plain spaces and minus signs, and without invisible marks. */
    public static String plain(String text) {
        if (text.chars().allMatch(c -> c < 0x80 && c != 0x1a)) {
            return text;
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (char c : visible(text).toCharArray()) {
            switch (c) {
                case 0xa0, 0x2007, 0x2009, 0x202f -> plain.append(' ');
                case 0x2212, 0x2010, 0x2011, 0x2013 -> plain.append('-');
                default -> plain.append(c);
            }
        }
        return plain.toString();
    }
}
