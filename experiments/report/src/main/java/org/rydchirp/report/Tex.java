package org.rydchirp.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.text.Numbers;

/** Writes a plot as a pgfplots document that compiles alone. Its {@code tikzpicture} can be pasted into a paper. */
final class Tex {
    private static final Map<Integer, String> SYMBOLS = Map.of(
            (int) '\\',
            "\\textbackslash{}",
            (int) '~',
            "\\textasciitilde{}",
            (int) '^',
            "\\textasciicircum{}",
            (int) '<',
            "\\textless{}",
            (int) '>',
            "\\textgreater{}",
            (int) '|',
            "\\textbar{}",
            (int) '²',
            "$^2$",
            (int) 'μ',
            "$\\mu$",
            (int) 'ρ',
            "$\\rho$",
            (int) 'Ω',
            "$\\Omega$");

    private static final String GREEK = "αβγδεηθκλνπστφψωΓΔΘΛΠΣΥΦΨ";
    private static final List<String> GREEK_NAMES =
            List.of(("alpha beta gamma delta varepsilon eta theta kappa lambda nu pi sigma tau varphi psi omega "
                            + "Gamma Delta Theta Lambda Pi Sigma Upsilon Phi Psi")
                    .split(" "));

    private Tex() {}

    static String of(Plot plot) {
        StringBuilder tex = new StringBuilder("""
                \\documentclass[border=2mm]{standalone}
                \\usepackage{pgfplots}
                \\pgfplotsset{compat=1.16}
                \\begin{document}
                \\begin{tikzpicture}
                """);
        plot.curves().stream()
                .map(Plot.Curve::colour)
                .distinct()
                .forEach(colour -> tex.append("\\definecolor{c" + colour + "}{HTML}{" + colour + "}\n"));
        tex.append("\\begin{axis}[width=11cm, height=8.5cm, grid=major, grid style={black!10},\n  title={"
                        + escape(plot.figure().title()) + "},\n")
                .append(axis("x", plot.x()))
                .append(axis("y", plot.y()))
                .append(
                        "  legend pos=outer north east, legend cell align=left, legend style={draw=none, font=\\footnotesize}]\n");
        plot.curves().forEach(curve -> tex.append(curve(curve)));
        return tex.append("\\end{axis}\n\\end{tikzpicture}\n\\end{document}\n").toString();
    }

    private static String axis(String name, Plot.Scale scale) {
        return "  " + name + "label={" + escape(scale.label()) + "}, " + name + "min=" + number(scale.min()) + ", "
                + name + "max=" + number(scale.max()) + "," + (scale.base() == 0 ? "" : " " + name + "mode=log,")
                + (scale.base() == 2 ? " log basis " + name + "=2," : "") + "\n";
    }

    private static String curve(Plot.Curve curve) {
        String look;
        if (curve.isLine()) {
            String dashes = IntStream.range(0, curve.dashes().size())
                    .mapToObj(
                            i -> (i % 2 == 0 ? "on " : "off ") + curve.dashes().get(i) / 2.0 + "pt")
                    .collect(joining(" "));
            look = "no marks, semithick, " + (dashes.isEmpty() ? "solid" : "dash pattern=" + dashes);
        } else {
            String mark = curve.isOpen()
                    ? curve.shape().tex
                    : curve.shape() == Plot.Shape.CIRCLE ? "*" : curve.shape().tex + "*";
            look = "only marks, mark=" + mark + ", mark size=" + (curve.isOpen() ? "3pt" : "1.6pt")
                    + ", error bars/.cd, y dir=both, y explicit, error mark=none";
        }
        return "\\addplot[color=c" + curve.colour() + ", " + look + "] coordinates {\n"
                + curve.dots().stream()
                        .map(dot -> "  (" + number(dot.x()) + "," + number(dot.y()) + ")"
                                + (curve.isLine()
                                        ? ""
                                        : " += (0," + number(dot.high() - dot.y()) + ") -= (0,"
                                                + number(dot.y() - dot.low()) + ")")
                                + "\n")
                        .collect(joining())
                + "};\n\\addlegendentry{{" + escape(curve.label()) + "}}\n";
    }

    private static String number(double value) {
        return Numbers.rounded(value, 6);
    }

    /** Text stays text. What pdfLaTeX has no glyph for is shown by its code point. */
    static String escape(String text) {
        return text.codePoints()
                .mapToObj(c -> SYMBOLS.getOrDefault(
                        c,
                        "#$%&_{}".indexOf(c) >= 0
                                ? "\\" + (char) c
                                : GREEK.indexOf(c) >= 0
                                        ? "$\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "$"
                                        : Character.isISOControl(c)
                                                ? " "
                                                : c < 127 || "äöüÄÖÜßáàâéèêëíìîóòôúùûñçÉµ°".indexOf(c) >= 0
                                                        ? Character.toString(c)
                                                        : String.format("[U+%04X]", c)))
                .collect(joining());
    }
}
