package org.rydchirp.captures;

import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** HDF5, and with it MATLAB's v7.3 format and Octave's {@code -hdf5}, which have each array's axes in reverse. */
final class Hdf5Format {
    private static final int MOST_LEVELS = 32;
    private static final int MOST_OBJECTS = 10_000;

    private Hdf5Format() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        try (Hdf5Tree tree = new Hdf5Tree()) {
            Listing listing = new Listing(tree, options);
            guarded(() -> {
                Hdf5Object root = tree.root(file);
                if (root.file.isOpenForWriting()) {
                    options.warn("its writer has not closed it, so it may be incomplete.");
                }
                listing.members(root, "", "", 0);
                return root;
            });
            return new ArrayRecording(listing.format, listing.variables, listing.unread, options);
        }
    }

    /** The arrays of a file. One that has several names is listed once, or else under the name that is wanted. */
    private static final class Listing {
        final List<Variable> variables = new ArrayList<>();
        final Map<String, String> unread = new LinkedHashMap<>();
        String format = "HDF5";
        private final Set<String> seen = new HashSet<>();
        private final Hdf5Tree tree;
        private final ReadOptions options;

        Listing(Hdf5Tree tree, ReadOptions options) {
            this.tree = tree;
            this.options = options;
        }

        /** An object has its path in the file, and the name that its writer gave it, which for Octave is shorter. */
        void members(Hdf5Object group, String groupPath, String groupName, int level) throws IOException {
            String wanted = options.wanted() + ".";
            List<Hdf5Object.Link> links = group.links();
            links.sort(Comparator.comparing(link -> !link.path().isEmpty()));
            for (Hdf5Object.Link link : links) {
                String path = groupPath + link.name();
                String name = groupName + link.name();
                boolean asked = wanted.startsWith(name + ".") || wanted.startsWith(path + ".");
                // Names that begin with # are MATLAB's own stores of cells and objects.
                if (!asked && (name.startsWith("#") || level > MOST_LEVELS || seen.size() > MOST_OBJECTS)) {
                    continue;
                }
                try {
                    guarded(() -> {
                        Hdf5Object object = tree.follow(group, link);
                        if (seen.add(object.file.path + ":" + object.address) || asked) {
                            add(object, path, name, level);
                        }
                        return object;
                    });
                } catch (CaptureException e) {
                    unread.put(name, String.valueOf(e.getMessage()));
                }
            }
        }

        private void add(Hdf5Object object, String path, String name, int level) throws IOException {
            if (object.isDataset()) {
                Optional<Object> matlab = object.attribute("MATLAB_class");
                format = matlab.isPresent() ? "MATLAB v7.3 (HDF5)" : format;
                boolean numeric = matlab.orElse("double").toString().matches("double|single|u?int\\d+");
                if (numeric && object.attribute("MATLAB_empty").isEmpty()) {
                    addArray(object, name, matlab.isPresent());
                }
            } else if (object.attribute("OCTAVE_NEW_FORMAT").isPresent()) {
                format = "Octave's HDF5";
                String type = Hdf5Dataset.text(member(object, "type"));
                if (type.equals("scalar struct")) {
                    members(member(object, "value"), path + ".value.", name + ".", level + 1);
                } else if (type.matches("(float |u?int\\d+ )?(complex )?matrix")) {
                    Hdf5Object value = member(object, "value");
                    if (value.attribute("OCTAVE_EMPTY_MATRIX").isEmpty()) {
                        addArray(value, options.wanted().equals(path + ".value") ? path + ".value" : name, true);
                    }
                }
            } else if (object.attribute("MATLAB_sparse").isEmpty()) {
                members(object, path + ".", name + ".", level + 1);
            }
        }

        private Hdf5Object member(Hdf5Object group, String name) throws IOException {
            return tree.follow(group, new Hdf5Object.Link(name, Hdf5File.UNDEFINED, "", name));
        }

        private void addArray(Hdf5Object object, String name, boolean reversed) {
            Hdf5Dataset.of(object).ifPresent(dataset -> {
                List<Long> shape =
                        new ArrayList<>(Arrays.stream(dataset.shape).boxed().toList());
                if (reversed) {
                    Collections.reverse(shape);
                }
                Consumer<String> warn = warning -> options.warn("in the variable " + name + ", " + warning);
                Variable.Loader loader = count -> guarded(() -> load(object.file.path, object.address, warn));
                variables.add(
                        new Variable(name, shape, reversed, dataset.type.parts().size() == 2, loader));
            });
        }
    }

    private static double[] load(Path path, long address, Consumer<String> warn) throws IOException {
        try (Hdf5File file = Hdf5File.open(path)) {
            Hdf5Object object = new Hdf5Object(file, address);
            return inVolts(Hdf5Dataset.of(object).orElseThrow().read(warn), object);
        }
    }

    /** By the attributes of the CF conventions, which netCDF-4 and many loggers write. */
    private static double[] inVolts(double[] stored, Hdf5Object object) {
        double missing = number(object, "_FillValue", Double.NaN);
        double factor = number(object, "scale_factor", 1);
        double offset = number(object, "add_offset", 0);
        double unit = object.attribute("units")
                .or(() -> object.attribute("unit"))
                .map(text -> Titles.volts(text.toString()).orElse(1))
                .orElse(1.0);
        Arrays.setAll(stored, i -> stored[i] == missing ? Double.NaN : (stored[i] * factor + offset) * unit);
        return stored;
    }

    private static double number(Hdf5Object object, String attribute, double otherwise) {
        return object.attribute(attribute).orElse("") instanceof Number number ? number.doubleValue() : otherwise;
    }

    /** jHDF's parsers throw whatever a bad byte leads them to, and wrap what they are thrown. */
    private static <T> T guarded(Reading<T> reading) throws IOException {
        try {
            return reading.get();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof CaptureException known) {
                    throw known;
                } else if (cause instanceof UncheckedIOException unreadable) {
                    throw unreadable.getCause();
                } else if (cause instanceof HdfChecksumMismatchException) {
                    throw Hdf5File.damaged("a header or an index fails its checksum");
                } else if (cause instanceof UnsupportedHdfException) {
                    throw Hdf5File.unread(String.valueOf(cause.getMessage()));
                }
            }
            throw e instanceof OutOfMemoryError
                    ? Mat5Format.damaged(e)
                    : new CaptureException(
                            "is an HDF5 file whose structure cannot be followed, so it is likely damaged. Save or copy it again; if h5py reads it, save the array with numpy.save.",
                            e);
        }
    }
}
