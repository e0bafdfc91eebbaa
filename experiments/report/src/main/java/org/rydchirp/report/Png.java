package org.rydchirp.report;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** Lays a plot out as an image: its title, its panels, their one legend, and its caption. Lengths are in points. */
final class Png {
    /** Pixels per point of the layout, for print. */
    static final int ZOOM = 2;

    private static final int MOST_IN_LEGEND = 30;
    private static final int LONGEST_LABEL = 60;
    private static final int MARGIN = 24;
    private static final int TITLE = 34;
    private static final int PANEL_HEIGHT = 400;
    private static final int LINE = 19;
    private static final int SAMPLE = 30;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    private final Plot plot;
    private final int panelWidth;
    private final int width;

    private Png(Plot plot) {
        this.plot = plot;
        panelWidth = plot.across() == 1 ? 760 : 480;
        width = plot.across() * panelWidth;
    }

    /**
     * Whether a file's start, as Latin-1, is that of a figure from any release. These bear no mark, but are bare RGB
     * images from Java's encoder, in a few widths.
     */
    static boolean isOwn(String start) {
        if (!start.matches("(?s)\\x89PNG.{8}IHDR.{8}\\x08\\x02\\x00{3}.{8}IDATx\\^.*")) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(start.getBytes(ISO_8859_1));
        int width = header.getInt(16);
        // The first release widened a curve's figure by 14 pixels for each letter of its legend.
        return Set.of(1520, 1760, 1920, 2880).contains(width)
                || (header.getInt(20) == 1000 && (width - 1280) % 14 == 0);
    }

    static BufferedImage of(Plot plot) {
        Png png = new Png(plot);
        // The legend and the caption wrap, so the height is known only once they have been laid out.
        int height = png.draw(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), false);
        BufferedImage image = new BufferedImage(ZOOM * png.width, ZOOM * height, BufferedImage.TYPE_INT_RGB);
        png.draw(image, true);
        return image;
    }

    /** One image above another. */
    static BufferedImage stacked(BufferedImage top, BufferedImage bottom) {
        int width = max(top.getWidth(), bottom.getWidth());
        BufferedImage both = new BufferedImage(width, top.getHeight() + bottom.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = blank(both, 1);
        graphics.drawImage(top, 0, 0, null);
        graphics.drawImage(bottom, 0, top.getHeight(), null);
        graphics.dispose();
        return both;
    }

    /** Makes an image white, and gives what draws on it with so many pixels to a point. */
    static Graphics2D blank(BufferedImage image, int zoom) {
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(zoom, zoom);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        return graphics;
    }

    /** Returns the height. */
    private int draw(BufferedImage image, boolean withPanels) {
        Graphics2D graphics = blank(image, ZOOM);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);

        graphics.setColor(Color.BLACK);
        graphics.setFont(FONT.deriveFont(Font.BOLD, 15f));
        String title = plot.figure().title() + (plot.curves().isEmpty() ? " (nothing to show)" : "");
        graphics.drawString(
                title, max(MARGIN, (width - graphics.getFontMetrics().stringWidth(title)) / 2), TITLE - 8);
        List<String> panels = plot.panels();
        for (int i = 0; withPanels && i < panels.size(); i++) {
            Graphics2D own = (Graphics2D) graphics.create(
                    i % plot.across() * panelWidth, TITLE + i / plot.across() * PANEL_HEIGHT, panelWidth, PANEL_HEIGHT);
            int heading = panels.get(i).isEmpty() ? 0 : LINE;
            own.setFont(FONT.deriveFont(13.5f));
            int length = own.getFontMetrics().stringWidth(panels.get(i));
            own.drawString(panels.get(i), max(0, (panelWidth + 2 * MARGIN - length) / 2), LINE - 4);
            own.translate(0, heading);
            PngPanel.paint(plot, panels.get(i), own, panelWidth, PANEL_HEIGHT - heading);
            own.dispose();
        }
        graphics.setFont(FONT);
        int y = legend(graphics, TITLE + (panels.size() + plot.across() - 1) / plot.across() * PANEL_HEIGHT + 6);
        y = caption(graphics, y + LINE + 8);
        graphics.dispose();
        return y;
    }

    /** Returns the middle of its last line. */
    private int legend(Graphics2D graphics, int top) {
        int x = MARGIN;
        int y = top;
        List<Plot.Curve> legend = plot.legend();
        for (Plot.Curve curve : legend.subList(0, min(MOST_IN_LEGEND, legend.size()))) {
            String label = curve.label().length() > LONGEST_LABEL
                    ? curve.label().substring(0, LONGEST_LABEL - 3) + "..."
                    : curve.label();
            int length = SAMPLE + 6 + graphics.getFontMetrics().stringWidth(label);
            if (x + length > width - MARGIN) {
                x = MARGIN;
                y += LINE;
            }
            graphics.setColor(PngPanel.colour(curve));
            if (curve.series().isJoined()) {
                graphics.setStroke(PngPanel.stroke(curve));
                graphics.drawLine(x, y, x + SAMPLE, y);
            }
            if (!curve.isLine()) {
                PngPanel.marker(curve).paint(graphics, x + SAMPLE / 2.0, y, 8);
            }
            graphics.setColor(Color.BLACK);
            graphics.drawString(label, x + SAMPLE + 6, y + 4);
            x += length + 18;
        }
        return y;
    }

    /** Returns the image's bottom. */
    private int caption(Graphics2D graphics, int firstBaseline) {
        graphics.setColor(new Color(0x555555));
        graphics.setFont(FONT.deriveFont(11f));
        FontMetrics metrics = graphics.getFontMetrics();
        int y = firstBaseline;
        String line = "";
        for (String word : plot.figure().caption().split(" ", -1)) {
            if (metrics.stringWidth(line + word) > width - 2 * MARGIN) {
                graphics.drawString(line, MARGIN, y);
                y += 15;
                line = "";
            }
            line += word + " ";
        }
        graphics.drawString(line, MARGIN, y);
        return line.isBlank() ? y - 8 : y + 14;
    }
}
