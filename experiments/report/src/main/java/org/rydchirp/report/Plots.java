package org.rydchirp.report;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rydchirp.estimation.likelihood.RangeVelocityMap;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.OwnFiles;
import org.rydchirp.experiments.results.Figure;

/** Draws single figures. A file is replaced whole or not at all, and only if it is an earlier figure. */
public final class Plots {
    private Plots() {}

    /**
     * Draws a figure as {@code .png}, or as a pgfplots document if the name ends in {@code .tex}.
     *
     * @throws IllegalStateException if a PNG cannot be drawn, as on a machine without fonts
     */
    public static void write(Figure figure, Path file) throws IOException {
        Plot plot = Plot.of(figure);
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".tex")) {
            OwnFiles.require(file, "a figure", Tex::isOwn);
            AtomicFile.write(file, Tex.of(plot));
        } else {
            writePng(() -> Png.of(plot), file);
        }
    }

    /**
     * Draws a range-velocity map as {@code .png}, with the estimates marked.
     *
     * @throws IllegalStateException if it cannot be drawn, as on a machine without fonts
     */
    public static void write(RangeVelocityMap map, List<Estimate> estimates, Path file) throws IOException {
        writePng(() -> MapImage.of(map, estimates), file);
    }

    private static void writePng(Supplier<BufferedImage> drawing, Path file) throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException(file + ": the name of a plot must end in .png, or in .tex for a curve.");
        }
        OwnFiles.require(file, "a figure", Png::isOwn);
        BufferedImage image;
        try {
            image = drawing.get();
        } catch (RuntimeException | InternalError | LinkageError | java.awt.AWTError e) {
            Throwable root = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .reduce((outer, inner) -> inner)
                    .orElse(e);
            throw new IllegalStateException(
                    "PNG figures cannot be drawn, most likely because no fonts are installed (" + root
                            + "). Install fontconfig and a font such as DejaVu.",
                    e);
        }
        try (AtomicFile target = new AtomicFile(file)) {
            try (OutputStream out = Files.newOutputStream(target.draft());
                    ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
            target.commit();
        }
    }

    /**
     * Draws a range-velocity map with a figure below it, as one {@code .png}.
     *
     * @throws IllegalStateException if it cannot be drawn, as on a machine without fonts
     */
    public static void write(RangeVelocityMap map, List<Estimate> estimates, Figure below, Path file)
            throws IOException {
        writePng(() -> Png.stacked(MapImage.of(map, estimates), Png.of(Plot.of(below))), file);
    }
}
