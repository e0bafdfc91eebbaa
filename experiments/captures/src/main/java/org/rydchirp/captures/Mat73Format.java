package org.rydchirp.captures;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** MATLAB's v7.3 format: HDF5, with each array's axes in reverse. */
final class Mat73Format implements Format {
    @Override
    public boolean recognises(String head) {
        return head.startsWith("\211HDF") || head.startsWith("\211HDF", 512);
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) {
        List<Variable> variables = variables(file);
        if (variables.isEmpty() && read(file, hdf -> hdf.getUserBlockSize() == 0)) {
            throw new CaptureException(
                    "is an HDF5 file that MATLAB did not write, which is not read. Load it in Python or Octave, and save the voltages with numpy.save or save -v7.");
        }
        return new ArrayRecording("MATLAB v7.3 (HDF5)", variables, options, warn);
    }

    private static List<Variable> variables(Path file) {
        return read(
                file,
                hdf -> hdf.getChildren().values().stream()
                        .filter(Dataset.class::isInstance)
                        .map(Dataset.class::cast)
                        .filter(Mat73Format::isNumeric)
                        .map(dataset -> {
                            List<Long> shape = new ArrayList<>(Arrays.stream(dataset.getDimensions())
                                    .mapToObj(Integer::toUnsignedLong)
                                    .toList());
                            Collections.reverse(shape);
                            String name = dataset.getName();
                            return new Variable(
                                    name,
                                    shape,
                                    true,
                                    dataset.isCompound(),
                                    size -> read(
                                            file,
                                            again -> doubles(
                                                    again.getDatasetByPath(name).getDataFlat())));
                        })
                        .toList());
    }

    private static boolean isNumeric(Dataset dataset) {
        io.jhdf.api.Attribute type = dataset.getAttribute("MATLAB_class");
        return type != null
                && dataset.getAttribute("MATLAB_empty") == null
                && String.valueOf(type.getData()).matches("double|single|u?int\\d+");
    }

    private static double[] doubles(Object data) {
        return data instanceof double[] values
                ? values
                : IntStream.range(0, java.lang.reflect.Array.getLength(data))
                        .mapToDouble(i -> ((Number) java.lang.reflect.Array.get(data, i)).doubleValue())
                        .toArray();
    }

    private static <T> T read(Path file, Function<HdfFile, T> use) {
        try (HdfFile hdf = new HdfFile(file)) {
            return use.apply(hdf);
        } catch (io.jhdf.exceptions.UnsupportedHdfException e) {
            throw new CaptureException(
                    "uses a part of HDF5 that is not read (" + e.getMessage() + "). Save it with save -v7.", e);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            throw Mat5Format.damaged(e);
        }
    }
}
