package org.rydchirp.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;

/** Writes a plot as a pgfplots document that compiles alone. Its {@code tikzpicture} can be pasted into a paper. */
final class Tex {

    private static final String GREEK = "αβγδεηθκλμνπρστφψωΓΔΘΛΠΣΥΦΨΩ";
    private static final List<String> GREEK_NAMES =
            List.of(("alpha beta gamma delta varepsilon eta theta kappa lambda mu nu pi rho sigma tau varphi psi omega "
                            + "Gamma Delta Theta Lambda Pi Sigma Upsilon Phi Psi Omega")
                    .split(" "));

    private Tex() {}

    /** Whether a file's start is that of a figure from any release. */
    static boolean isOwn(String start) {
        return start.startsWith("\\documentclass[border=2mm]{standalone}")
                && Pattern.compile("\\\\definecolor\\{c(\\w{6})}\\{HTML}\\{\\1}|grid style=\\{black!10},")
                        .matcher(start)
                        .find();
    }

    static String of(Plot plot) {
        StringBuilder tex = new StringBuilder("""
                \\documentclass[border=2mm]{standalone}
                \\usepackage{pgfplots}
                \\usepgfplotslibrary{groupplots}
                \\pgfplotsset{compat=1.16}
                \\begin{document}
                \\begin{tikzpicture}
                """);
        Stream.concat(plot.curves().stream(), plot.legend().stream())
                .map(Plot.Curve::colour)
                .distinct()
                .forEach(colour -> tex.append("\\definecolor{c" + colour + "}{HTML}{" + colour + "}\n"));
        List<String> panels = plot.panels();
        int down = (panels.size() + plot.across() - 1) / plot.across();
        tex.append("% Caption: " + escape(plot.figure().caption()) + "\n")
                .append("\\begin{groupplot}[group style={group size=" + plot.across() + " by " + down
                        + ", xlabels at=edge bottom, ylabels at=edge left,\n  horizontal sep=1.4cm, vertical sep=1.7cm}, "
                        + (panels.size() == 1 ? "width=11cm, height=8cm" : "width=8cm, height=7cm")
                        + ", grid=major, grid style={black!10},\n")
                .append(axis("x", plot.x()))
                .append(axis("y", plot.y()))
                .append(
                        "  legend cell align=left, legend style={draw=none, font=\\footnotesize, at={(1.03,1)}, anchor=north west}]\n");
        for (int i = 0; i < panels.size(); i++) {
            tex.append("\\nextgroupplot[title={" + escape(panels.get(i)) + "}, title style={font=\\small}]\n");
            plot.in(panels.get(i)).stream().filter(Plot.Curve::hasBand).forEach(curve -> tex.append(band(curve)));
            plot.in(panels.get(i)).forEach(curve -> tex.append(curve(curve)));
            for (Plot.Curve entry : i == plot.across() - 1 ? plot.legend() : List.<Plot.Curve>of()) {
                tex.append("\\addlegendimage{" + look(entry) + "}\\addlegendentry{{" + escape(entry.label()) + "}}\n");
            }
        }
        return tex.append("\\end{groupplot}\n\\node[above, font=\\bfseries] at (current bounding box.north) {"
                        + escape(plot.figure().title()) + "};\n\\end{tikzpicture}\n\\end{document}\n")
                .toString();
    }

    private static String axis(String name, Plot.Scale scale) {
        StringJoiner keys = new StringJoiner(", ", "  ", ",\n");
        keys.add(name + "label={" + escape(scale.label()) + "}");
        keys.add(name + "min=" + number(scale.min())).add(name + "max=" + number(scale.max()));
        if (scale.base() != 0) {
            keys.add(name + "mode=log" + (scale.base() == 2 ? ", log basis " + name + "=2" : ""));
        }
        List<String> names = scale.names();
        if (!names.isEmpty()) {
            keys.add(name + "tick={" + String.join(",", Each.list(names.size(), String::valueOf)) + "}");
            keys.add(name + "ticklabels={" + Markup.joined(names, ",", each -> "{" + escape(each) + "}") + "}");
        }
        return keys.toString();
    }

    private static String look(Plot.Curve curve) {
        String dashes = IntStream.range(0, curve.dashes().size())
                .mapToObj(i -> (i % 2 == 0 ? "on " : "off ") + curve.dashes().get(i) / 2.0 + "pt")
                .collect(joining(" "));
        String mark =
                curve.isOpen() ? curve.shape().tex : curve.shape() == Plot.Shape.CIRCLE ? "*" : curve.shape().tex + "*";
        return "color=c" + curve.colour() + ", "
                + (curve.series().isJoined()
                        ? "line width=" + curve.lineWidth() / 2 + "pt, "
                                + (dashes.isEmpty() ? "solid" : "dash pattern=" + dashes)
                        : "only marks")
                + (curve.isLine()
                        ? ", no marks"
                        : ", mark=" + mark + ", mark size=" + (curve.isOpen() ? "3pt" : "1.6pt"));
    }

    private static String band(Plot.Curve curve) {
        return "\\addplot[forget plot, draw=none, no marks, fill=c" + curve.colour()
                + ", fill opacity=0.15] coordinates {\n" + Markup.joined(curve.outline(), "\n", Tex::point)
                + "\n} -- cycle;\n";
    }

    private static String curve(Plot.Curve curve) {
        String bars = curve.hasBars() ? ", error bars/.cd, y dir=both, y explicit, error mark=none" : "";
        String points = Markup.joined(curve.dots(), "", dot -> point(dot) + (curve.hasBars() ? bar(dot) : "") + "\n");
        return "\\addplot[forget plot, " + look(curve) + bars + "] coordinates {\n" + points + "};\n";
    }

    private static String bar(Plot.Dot dot) {
        return " += (0," + number(dot.high() - dot.y()) + ") -= (0," + number(dot.y() - dot.low()) + ")";
    }

    private static String point(Plot.Dot dot) {
        return "  (" + number(dot.x()) + "," + number(dot.y()) + ")";
    }

    private static String number(double value) {
        return Numbers.rounded(value, 6);
    }

    /** Text stays text. What pdfLaTeX has no glyph for is shown by its code point. */
    static String escape(String text) {
        return text.codePoints().mapToObj(Tex::escape).collect(joining());
    }

    private static String escape(int c) {
        if (GREEK.indexOf(c) >= 0) {
            return "$\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "$";
        }
        boolean hasGlyph = c < 127 || "äöüÄÖÜßáàâéèêëíìîóòôúùûñçÉµ°".indexOf(c) >= 0;
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '²' -> "$^2$";
            case '–' -> "--";
            default ->
                Character.isISOControl(c) ? " " : hasGlyph ? Character.toString(c) : String.format("[U+%04X]", c);
        };
    }
}
