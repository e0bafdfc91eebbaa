package org.rydchirp.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.physics.internal.support.Numbers;

/** A figure on the page: its data as JSON, which {@code page.js} draws. */
final class PageFigure {
    private PageFigure() {}

    static String of(Figure figure) {
        Plot plot = Plot.of(figure);
        return "<figure" + (plot.panels().size() > 1 ? " class=\"panels\"" : "")
                + "><script type=\"application/json\">{\"x\":" + json(plot.x()) + ",\"y\":" + json(plot.y())
                + ",\"panels\":"
                + list(
                        plot.panels(),
                        panel -> "{\"title\":" + Html.json(panel) + ",\"curves\":"
                                + list(
                                        plot.in(panel),
                                        curve -> "{" + look(curve) + ",\"dots\":" + dots(plot, curve) + "}")
                                + "}")
                + ",\"legend\":" + list(plot.legend(), curve -> "{" + look(curve) + "}")
                + "}</script>\n<p class=\"title\">" + Html.escape(figure.title())
                + "</p><div class=\"plots\"></div><div class=\"legend\"></div>\n"
                + Html.element("figcaption", figure.caption()) + "</figure>\n";
    }

    private static <T> String list(List<T> items, Function<T, String> json) {
        return items.stream().map(json).collect(joining(",", "[", "]"));
    }

    private static String look(Plot.Curve curve) {
        return "\"label\":" + Html.json(curve.label()) + ",\"colour\":\"#" + curve.colour() + "\",\"joined\":"
                + curve.series().isJoined() + ",\"width\":" + curve.lineWidth() + ",\"marked\":" + !curve.isLine()
                + ",\"band\":" + curve.hasBand() + ",\"open\":" + curve.isOpen() + ",\"dash\":" + curve.dashes()
                + ",\"corners\":" + curve.shape().corners + ",\"degrees\":" + curve.shape().firstDegrees;
    }

    private static String dots(Plot plot, Plot.Curve curve) {
        return list(
                curve.dots(),
                dot -> Stream.of(
                                plot.x().position(dot.x()),
                                plot.y().position(dot.y()),
                                plot.y().position(dot.low()),
                                plot.y().position(dot.high()))
                        .limit(curve.isLine() ? 2 : 4)
                        .map(value -> Numbers.rounded(value, 6))
                        .collect(joining(",", "[", "]")));
    }

    private static String json(Plot.Scale scale) {
        return "{\"label\":" + Html.json(scale.label()) + ",\"base\":" + scale.base() + ",\"names\":"
                + list(scale.names(), Html::json) + ",\"range\":[" + scale.position(scale.min()) + ","
                + scale.position(scale.max()) + "]}";
    }
}
