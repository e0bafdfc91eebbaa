package org.rydchirp.report;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.lang.Math.sin;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a plot with XChart. Logarithmic axes are drawn as linear ones of exponents, which XChart ticks more evenly. */
final class Png {
    /** Pixels per point of the layout, for print. */
    static final int ZOOM = 2;

    private static final int MOST_IN_LEGEND = 24;

    private Png() {}

    static BufferedImage of(Plot plot) {
        int legend = plot.curves().stream()
                        .mapToInt(curve -> min(60, curve.label().length()))
                        .max()
                        .orElse(0)
                * 7;
        XYChart chart = new XYChart(640 + legend, 500);
        chart.setTitle(plot.figure().title() + (plot.curves().isEmpty() ? " (nothing to show)" : ""));
        chart.setXAxisTitle(plot.x().label());
        chart.setYAxisTitle(plot.y().label());
        style(chart.getStyler(), plot);
        // XChart cannot draw a chart without a series.
        chart.addSeries("frame", new double[] {plot.x().position(plot.x().min())}, new double[] {
                    plot.y().position(plot.y().min())
                })
                .setMarker(SeriesMarkers.NONE)
                .setShowInLegend(false);
        for (int i = 0; i < plot.curves().size(); i++) {
            add(chart, plot, plot.curves().get(i), i < MOST_IN_LEGEND);
        }
        BufferedImage image =
                new BufferedImage(ZOOM * chart.getWidth(), ZOOM * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(ZOOM, ZOOM);
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        graphics.dispose();
        return image;
    }

    private static void style(XYStyler styler, Plot plot) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setChartTitleFont(font.deriveFont(15f))
                .setLegendFont(font.deriveFont(12f))
                .setLegendSeriesLineLength(34)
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
        // Blank labels make XChart widen the step of this axis to whole decades.
        styler.setyAxisTickLabelsFormattingFunction(
                position -> plot.y().base() != 0 && abs(position - rint(position)) > 1e-6
                        ? " "
                        : plot.y().tick(position));
        styler.setXAxisTickMarkSpacingHint(spacing(plot.x(), 520, 74));
        styler.setYAxisTickMarkSpacingHint(36);
    }

    /** The least distance between ticks on an axis of about this length: nearly a whole exponent, if it is logarithmic. */
    private static int spacing(Plot.Scale scale, int length, int usual) {
        return scale.base() == 0
                ? usual
                : max(usual, (int)
                        (0.75 * length / max(1.5, scale.position(scale.max()) - scale.position(scale.min()))));
    }

    private static void add(XYChart chart, Plot plot, Plot.Curve curve, boolean inLegend) {
        Color colour = new Color(Integer.parseInt(curve.colour(), 16));
        XYSeries series = chart.addSeries(
                "series " + chart.getSeriesMap().size(),
                curve.dots().stream()
                        .mapToDouble(dot -> plot.x().position(dot.x()))
                        .toArray(),
                curve.dots().stream()
                        .mapToDouble(dot -> plot.y().position(dot.y()))
                        .toArray());
        series.setLabel(
                        curve.label().isBlank()
                                ? "?"
                                : curve.label().length() > 60 ? curve.label().substring(0, 57) + "..." : curve.label())
                .setShowInLegend(inLegend);
        series.setMarkerColor(colour).setLineColor(colour);
        if (curve.isLine()) {
            float[] dashes = new float[curve.dashes().size()];
            IntStream.range(0, dashes.length)
                    .forEach(i -> dashes[i] = curve.dashes().get(i));
            series.setMarker(SeriesMarkers.NONE)
                    .setLineStyle(new BasicStroke(
                            1.4f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            dashes.length == 0 ? null : dashes,
                            0));
            return;
        }
        series.setMarker(marker(curve)).setLineStyle(SeriesLines.NONE);
        for (Plot.Dot dot : curve.dots()) {
            double x = plot.x().position(dot.x());
            XYSeries bar = chart.addSeries("series " + chart.getSeriesMap().size(), new double[] {x, x}, new double[] {
                plot.y().position(dot.low()), plot.y().position(dot.high())
            });
            bar.setMarker(SeriesMarkers.NONE)
                    .setLineColor(colour)
                    .setLineStyle(new BasicStroke(1))
                    .setShowInLegend(false);
        }
    }

    /** An open marker is the larger, so that it rings a filled one at the same place. */
    private static Marker marker(Plot.Curve curve) {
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
