package org.rydchirp.report;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.rint;
import static java.lang.Math.sin;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.rydchirp.report.Plot.Dot;

/** Draws one panel of a plot with XChart. Logarithmic axes are drawn as linear ones of exponents, which XChart ticks more evenly. */
final class PngPanel {
    private PngPanel() {}

    static void paint(Plot plot, String panel, Graphics2D graphics, int width, int height) {
        XYChart chart = new XYChart(width, height);

        chart.setXAxisTitle(plot.x().label());
        chart.setYAxisTitle(plot.y().label());
        style(chart.getStyler(), plot);
        // XChart cannot draw a chart without a series.
        add(chart, plot, List.of(new Dot(plot.x().min(), plot.y().min())));
        plot.in(panel).stream().filter(Plot.Curve::hasBand).forEach(curve -> addBand(chart, plot, curve));
        plot.in(panel).forEach(curve -> addCurve(chart, plot, curve));
        chart.paint(graphics, width, height);
        graphics.setFont(chart.getStyler().getAxisTickLabelsFont());
        float top = (float) chart.getScreenYFromChart(plot.y().position(plot.y().max()));
        float bottom =
                (float) chart.getScreenYFromChart(plot.y().position(plot.y().min()));
        plot.x().ownTicks().forEach((position, label) -> {
            float x = (float) chart.getScreenXFromChart(position);
            graphics.setColor(new Color(0x18000000, true));
            graphics.setStroke(new BasicStroke(0.7f));
            graphics.draw(new java.awt.geom.Line2D.Float(x, top, x, bottom));
            graphics.setColor(Color.BLACK);
            graphics.drawString(label, x - graphics.getFontMetrics().stringWidth(label) / 2f, bottom + 17);
        });
    }

    private static void style(XYStyler styler, Plot plot) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendVisible(false)
                .setMarkerSize(8)
                .setChartPadding(14);
        styler.setAxisTitleFont(font)
                .setAxisTickLabelsFont(font.deriveFont(12f))
                .setPlotGridLinesColor(new Color(0xE4E4E4))
                .setPlotGridLinesStroke(new BasicStroke(0.7f))
                .setPlotContentSize(1);
        styler.setXAxisMin(plot.x().position(plot.x().min()))
                .setXAxisMax(plot.x().position(plot.x().max()))
                .setYAxisMin(plot.y().position(plot.y().min()) - 1e-9 * plot.y().base())
                .setYAxisMax(plot.y().position(plot.y().max()) + 1e-9 * plot.y().base());
        styler.setxAxisTickLabelsFormattingFunction(plot.x()::tick);
        if (!plot.x().ownTicks().isEmpty()) {
            // XChart puts ticks where it likes. Its own are kept for their room, unseen.
            Color clear = new Color(0, true);
            styler.setXAxisTickLabelsColor(clear).setXAxisTickMarksColor(clear).setPlotGridVerticalLinesVisible(false);
        }
        styler.setyAxisTickLabelsFormattingFunction(position -> tick(plot.y(), position));
        styler.setXAxisTickMarkSpacingHint(64);
        styler.setYAxisTickMarkSpacingHint(36);
    }

    /** Blank labels make XChart widen its step to whole exponents, where an axis has enough of those. */
    private static String tick(Plot.Scale scale, double position) {
        boolean several =
                Math.floor(scale.position(scale.max()) + 1e-9) > Math.ceil(scale.position(scale.min()) - 1e-9);
        return scale.base() != 0 && several && abs(position - rint(position)) > 1e-6 ? " " : scale.tick(position);
    }

    private static XYSeries add(XYChart chart, Plot plot, List<Dot> dots) {
        double[] x = dots.stream().map(plot::placed).mapToDouble(Dot::x).toArray();
        double[] y = dots.stream().map(plot::placed).mapToDouble(Dot::y).toArray();
        XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
        series.setMarker(SeriesMarkers.NONE);
        return series;
    }

    private static void addBand(XYChart chart, Plot plot, Plot.Curve curve) {
        XYSeries band = add(chart, plot, curve.outline());
        band.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea).setLineStyle(SeriesLines.NONE);
        band.setFillColor(new Color(colour(curve).getRGB() & 0x26FFFFFF, true));
    }

    private static void addCurve(XYChart chart, Plot plot, Plot.Curve curve) {
        add(chart, plot, curve.dots())
                .setMarker(curve.isLine() ? SeriesMarkers.NONE : marker(curve))
                .setMarkerColor(colour(curve))
                .setLineColor(colour(curve))
                .setLineStyle(curve.series().isJoined() ? stroke(curve) : SeriesLines.NONE);
        for (Dot dot : curve.hasBars() ? curve.dots() : List.<Dot>of()) {
            List<Dot> bar = List.of(new Dot(dot.x(), dot.low()), new Dot(dot.x(), dot.high()));
            add(chart, plot, bar).setLineColor(colour(curve)).setLineStyle(new BasicStroke(1));
        }
    }

    static Color colour(Plot.Curve curve) {
        return new Color(Integer.parseInt(curve.colour(), 16));
    }

    static BasicStroke stroke(Plot.Curve curve) {
        float[] dashes = new float[curve.dashes().size()];
        IntStream.range(0, dashes.length)
                .forEach(i -> dashes[i] = curve.dashes().get(i));
        float[] pattern = dashes.length == 0 ? null : dashes;
        return new BasicStroke((float) curve.lineWidth(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    /** An open marker is the larger, so that it rings a filled one at the same place. */
    static Marker marker(Plot.Curve curve) {
        return new Marker() {
            @Override
            public void paint(Graphics2D graphics, double x, double y, int size) {
                double radius = size * (curve.isOpen() ? 0.78 : 0.44) * (curve.shape() == Plot.Shape.CIRCLE ? 1 : 1.2);
                java.awt.geom.Path2D outline = new java.awt.geom.Path2D.Double();
                for (int i = 0; i < curve.shape().corners; i++) {
                    double angle = Math.toRadians(curve.shape().firstDegrees) + 2 * PI * i / curve.shape().corners;
                    if (i == 0) {
                        outline.moveTo(x + radius * cos(angle), y - radius * sin(angle));
                    }
                    outline.lineTo(x + radius * cos(angle), y - radius * sin(angle));
                }
                outline.closePath();
                graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
                graphics.setStroke(new BasicStroke(1.1f));
                graphics.fill(curve.isOpen() ? graphics.getStroke().createStrokedShape(outline) : outline);
            }
        };
    }
}
