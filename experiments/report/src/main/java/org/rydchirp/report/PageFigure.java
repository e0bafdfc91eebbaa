package org.rydchirp.report;

import java.util.List;
import java.util.function.Function;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.physics.internal.support.Numbers;

/** A figure on the page: its data as JSON, which {@code page.js} draws. */
final class PageFigure {
    private PageFigure() {}

    static String of(Figure figure) {
        Plot plot = Plot.of(figure);
        String json = "{\"x\":" + json(plot.x()) + ",\"y\":" + json(plot.y()) + ",\"panels\":"
                + list(plot.panels(), panel -> panel(plot, panel)) + ",\"legend\":"
                + list(plot.legend(), curve -> "{" + look(curve) + "}") + "}";
        return "<figure" + (plot.panels().size() > 1 ? " class=\"panels\"" : "") + "><script type=\"application/json\">"
                + json + "</script>\n" + Markup.element("p", "title", figure.title())
                + "<div class=\"plots\"></div><div class=\"legend\"></div>\n"
                + Markup.element("figcaption", figure.caption()) + "</figure>\n";
    }

    private static String panel(Plot plot, String title) {
        String curves = list(plot.in(title), curve -> "{" + look(curve) + ",\"dots\":" + dots(plot, curve) + "}");
        return "{\"title\":" + Markup.json(title) + ",\"curves\":" + curves + "}";
    }

    private static <T> String list(List<T> items, Function<T, String> json) {
        return "[" + Markup.joined(items, ",", json) + "]";
    }

    private static String look(Plot.Curve curve) {
        return "\"label\":" + Markup.json(curve.label()) + ",\"colour\":\"#" + curve.colour() + "\",\"joined\":"
                + curve.series().isJoined() + ",\"width\":" + curve.lineWidth() + ",\"marked\":" + !curve.isLine()
                + ",\"band\":" + curve.hasBand() + ",\"open\":" + curve.isOpen() + ",\"dash\":" + curve.dashes()
                + ",\"corners\":" + curve.shape().corners + ",\"degrees\":" + curve.shape().firstDegrees;
    }

    private static String dots(Plot plot, Plot.Curve curve) {
        return list(curve.dots().stream().map(plot::placed).toList(), dot -> {
            List<Double> numbers = List.of(dot.x(), dot.y(), dot.low(), dot.high());
            return list(numbers.subList(0, curve.isLine() ? 2 : 4), value -> Numbers.rounded(value, 6));
        });
    }

    private static String json(Plot.Scale scale) {
        return "{\"label\":" + Markup.json(scale.label()) + ",\"base\":" + scale.base() + ",\"names\":"
                + list(scale.names(), Markup::json) + ",\"range\":[" + scale.position(scale.min()) + ","
                + scale.position(scale.max()) + "]}";
    }
}
