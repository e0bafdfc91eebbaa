package org.rydchirp.captures;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** HDF5, and with it MATLAB's v7.3 format, which has each array's axes in reverse. */
final class Hdf5Format implements Format {
    private static final int MOST_LEVELS = 16;
    private static final int MOST_NODES = 10_000;

    @Override
    public boolean recognises(Path file, String head) {
        return head.startsWith("\211HDF") || head.startsWith("\211HDF", 512);
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) {
        return read(
                file,
                hdf -> new ArrayRecording(
                        hdf.getUserBlockSize() > 0 ? "MATLAB v7.3 (HDF5)" : "HDF5",
                        below(hdf, 0, new AtomicInteger()).stream()
                                .filter(Hdf5Format::isNumeric)
                                .map(dataset -> variable(file, dataset))
                                .toList(),
                        options,
                        warn));
    }

    /** Names that begin with # are MATLAB's own stores of cells and objects. */
    private static List<Dataset> below(Group group, int level, AtomicInteger seen) {
        List<Dataset> datasets = new ArrayList<>();
        for (Node node : group.getChildren().values()) {
            if (node.isLink() || node.getName().startsWith("#") || seen.incrementAndGet() > MOST_NODES) {
                continue;
            }
            if (node instanceof Dataset dataset) {
                datasets.add(dataset);
            } else if (node instanceof Group inner
                    && level < MOST_LEVELS
                    && inner.getAttribute("MATLAB_sparse") == null) {
                datasets.addAll(below(inner, level + 1, seen));
            }
        }
        return datasets;
    }

    private static boolean isNumeric(Dataset dataset) {
        try {
            Attribute type = dataset.getAttribute("MATLAB_class");
            if (dataset.isEmpty()
                    || dataset.isScalar()
                    || (type != null
                            && (dataset.getAttribute("MATLAB_empty") != null
                                    || !String.valueOf(type.getData()).matches("double|single|u?int\\d+")))) {
                return false;
            }
            return dataset.getDataType() instanceof CompoundDataType compound
                    ? parts(compound).matches("r,i|re,im|real,imag|i,q")
                    : Set.of(0, 1).contains(dataset.getDataType().getDataClass());
        } catch (UnsupportedHdfException e) {
            return false;
        }
    }

    private static String parts(CompoundDataType compound) {
        return compound.getMembers().stream()
                .map(member -> member.getName().toLowerCase(Locale.ROOT))
                .collect(joining(","));
    }

    private static Variable variable(Path file, Dataset dataset) {
        List<Long> shape = new ArrayList<>(Arrays.stream(dataset.getDimensions())
                .mapToObj(Integer::toUnsignedLong)
                .toList());
        boolean matlab = dataset.getAttribute("MATLAB_class") != null;
        if (matlab) {
            Collections.reverse(shape);
        }
        String path = dataset.getPath();
        return new Variable(
                path.substring(1).replace('/', '.'),
                shape,
                matlab,
                dataset.isCompound(),
                count -> read(file, hdf -> doubles(hdf.getDatasetByPath(path))));
    }

    private static double[] doubles(Dataset dataset) {
        if (!(dataset.getDataType() instanceof CompoundDataType compound)) {
            return flat(dataset.getDataFlat());
        }
        Map<?, ?> members = (Map<?, ?>) dataset.getData();
        List<double[]> parts = compound.getMembers().stream()
                .map(member -> flat(requireNonNull(members.get(member.getName()))))
                .toList();
        return IntStream.range(0, 2 * parts.get(0).length)
                .mapToDouble(i -> parts.get(i % 2)[i / 2])
                .toArray();
    }

    private static double[] flat(Object data) {
        if (data instanceof double[] values) {
            return values;
        }
        IntStream indices = IntStream.range(0, Array.getLength(data));
        return data.getClass().getComponentType().isArray()
                ? indices.boxed()
                        .flatMapToDouble(i -> Arrays.stream(flat(Array.get(data, i))))
                        .toArray()
                : indices.mapToDouble(i -> ((Number) Array.get(data, i)).doubleValue())
                        .toArray();
    }

    private static <T> T read(Path file, Function<HdfFile, T> use) {
        try (HdfFile hdf = new HdfFile(file)) {
            return use.apply(hdf);
        } catch (CaptureException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UnsupportedHdfException
                        || cause instanceof io.jhdf.exceptions.HdfFilterException) {
                    throw new CaptureException(
                            "uses a part of HDF5 that is not read (" + cause.getMessage()
                                    + "). Save it with gzip or no compression, or with save -v7.",
                            e);
                }
            }
            throw e instanceof OutOfMemoryError || file.toString().endsWith(".mat")
                    ? Mat5Format.damaged(e)
                    : new CaptureException("is a damaged or cut-off HDF5 file. Save or copy it again.", e);
        }
    }
}
