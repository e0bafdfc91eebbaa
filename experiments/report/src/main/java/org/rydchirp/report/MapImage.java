package org.rydchirp.report;

import static java.lang.Math.PI;
import static java.lang.Math.ceil;
import static java.lang.Math.floor;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.rydchirp.estimation.likelihood.RangeVelocityMap;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Interval;

/** Draws a range-velocity map, in a colour scale whose lightness rises evenly. */
final class MapImage {
    private static final int LEFT = 70;
    private static final int TOP = 40;
    private static final int WIDTH = 700;
    private static final int HEIGHT = 380;
    private static final int[] RAMP = {0x0B1033, 0x27408B, 0x2A8A9D, 0x8CCB6E, 0xFFF6B0};

    private final Graphics2D graphics;

    private MapImage(Graphics2D graphics) {
        this.graphics = graphics;
    }

    static BufferedImage of(RangeVelocityMap map, List<Estimate> estimates) {
        BufferedImage image = new BufferedImage(
                Png.ZOOM * (LEFT + WIDTH + 110), Png.ZOOM * (TOP + HEIGHT + 90), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = Png.blank(image, Png.ZOOM);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        new MapImage(graphics).draw(map, estimates);
        graphics.dispose();
        return image;
    }

    private void draw(RangeVelocityMap map, List<Estimate> estimates) {
        double highest = Each.max(map.rows(), row -> Each.max(map.columns(), column -> map.decibels(column, row)));
        Interval levels = new Interval(0, max(3, highest));
        Interval ranges = widened(map.region().range(), map.columns());
        Interval velocities = widened(map.region().velocity(), map.rows());
        BufferedImage cells = new BufferedImage(map.columns(), map.rows(), BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < map.rows(); row++) {
            for (int column = 0; column < map.columns(); column++) {
                Color colour = colour(map.decibels(column, row) / levels.high());
                cells.setRGB(column, map.rows() - 1 - row, colour.getRGB());
            }
        }
        graphics.drawImage(cells, LEFT, TOP, WIDTH, HEIGHT, null);
        for (int y = 0; y < HEIGHT; y++) {
            graphics.setColor(colour(1 - (double) y / HEIGHT));
            graphics.fillRect(LEFT + WIDTH + 20, TOP + y, 16, 1);
        }
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        for (int k = 0; k < estimates.size(); k++) {
            int x = x(ranges, estimates.get(k).range());
            int y = y(velocities, estimates.get(k).velocity());
            graphics.setColor(new Color(0xFF7A59));
            graphics.setStroke(new BasicStroke(2));
            graphics.drawOval(x - 9, y - 9, 18, 18);
            text(String.valueOf(k + 1), x + 13, y - 10, 0);
        }
        graphics.setColor(Color.BLACK);
        graphics.setStroke(new BasicStroke(1));
        axes(ranges, velocities, levels);
    }

    private void axes(Interval ranges, Interval velocities, Interval levels) {
        ticks(ranges).forEach(tick -> {
            graphics.drawLine(x(ranges, tick), TOP + HEIGHT, x(ranges, tick), TOP + HEIGHT + 4);
            text(Numbers.rounded(tick, 6), x(ranges, tick), TOP + HEIGHT + 15, 0.5);
        });
        ticks(velocities).forEach(tick -> {
            graphics.drawLine(LEFT - 4, y(velocities, tick), LEFT, y(velocities, tick));
            text(Numbers.rounded(tick, 6), LEFT - 8, y(velocities, tick), 1);
        });
        ticks(levels).forEach(tick -> text(Numbers.rounded(tick, 6), LEFT + WIDTH + 42, y(levels, tick), 0));
        text("Range-velocity map, with the estimates circled", LEFT + WIDTH / 2, TOP / 2, 0.5);
        text("Range (m)", LEFT + WIDTH / 2, TOP + HEIGHT + 40, 0.5);
        text(
                "An echo is bright wherever range and velocity would give its beat. Lines from different chirp rates cross at a target.",
                18,
                TOP + HEIGHT + 70,
                0);
        graphics.rotate(-PI / 2);
        text("Velocity (m/s)", -TOP - HEIGHT / 2, 18, 0.5);
        text("Mean power over noise (dB)", -TOP - HEIGHT / 2, LEFT + WIDTH + 88, 0.5);
    }

    /** By half a cell each way, since the outer cells are centred on the region's edges. */
    private static Interval widened(Interval interval, int cells) {
        double half = cells > 1 && interval.span() > 0 ? interval.span() / (cells - 1) / 2 : max(1, interval.span());
        return new Interval(interval.low() - half, interval.high() + half);
    }

    private static int x(Interval axis, double value) {
        return (int) round(LEFT + WIDTH * (value - axis.low()) / axis.span());
    }

    private static int y(Interval axis, double value) {
        return (int) round(TOP + HEIGHT * (axis.high() - value) / axis.span());
    }

    private static DoubleStream ticks(Interval axis) {
        double decade = pow(10, floor(log10(axis.span() / 10)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * decade)
                .filter(each -> axis.span() / each <= 10)
                .findFirst()
                .orElse(10 * decade);
        return LongStream.rangeClosed((long) ceil(axis.low() / step), (long) floor(axis.high() / step))
                .mapToDouble(i -> i * step);
    }

    /** {@code anchor} is 0 for the text's left end, 0.5 for its middle and 1 for its right end. */
    private void text(String text, int x, int y, double anchor) {
        graphics.drawString(
                text, (float) (x - anchor * graphics.getFontMetrics().stringWidth(text)), y + 5f);
    }

    private static Color colour(double level) {
        double position = max(0, min(0.9999, level)) * (RAMP.length - 1);
        int below = (int) position;
        IntUnaryOperator channel = shift -> (int) round((RAMP[below] >> shift & 255) * (below + 1 - position)
                + (RAMP[below + 1] >> shift & 255) * (position - below));
        return new Color(channel.applyAsInt(16), channel.applyAsInt(8), channel.applyAsInt(0));
    }
}
