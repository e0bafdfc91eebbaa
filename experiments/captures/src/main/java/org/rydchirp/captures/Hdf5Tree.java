package org.rydchirp.captures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Follows the links of an HDF5 file, also into other files, which it keeps open. */
final class Hdf5Tree implements AutoCloseable {
    /** As in the HDF5 library. */
    private static final int MOST_HOPS = 16;

    private final Map<Path, Hdf5File> files = new HashMap<>();
    private int hops;

    Hdf5Object root(Path path) throws IOException {
        Path real = path.toRealPath();
        Hdf5File file = files.get(real);
        if (file == null) {
            file = Hdf5File.open(real);
            files.put(real, file);
        }
        return new Hdf5Object(file, file.rootAddress());
    }

    Hdf5Object follow(Hdf5Object group, Hdf5Object.Link link) throws IOException {
        hops = 0;
        return target(group, link);
    }

    private Hdf5Object target(Hdf5Object group, Hdf5Object.Link link) throws IOException {
        if (link.path().isEmpty()) {
            return new Hdf5Object(group.file, link.address());
        }
        if (++hops > MOST_HOPS) {
            throw new CaptureException("it is a link that leads in a circle. Name the array itself with --variable.");
        }
        Hdf5Object object = !link.file().isEmpty()
                ? root(beside(group.file.path, link.file()))
                : link.path().startsWith("/") ? root(group.file.path) : group;
        for (String name : link.path().split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                object = target(
                        object,
                        object.links().stream()
                                .filter(member -> member.name().equals(name))
                                .findFirst()
                                .orElseThrow(() -> new CaptureException("it is a link to " + link.path()
                                        + ", which does not exist. Name another array with --variable.")));
            }
        }
        return object;
    }

    /** As in the HDF5 library, a file that has moved is also sought under its name alone. */
    private static Path beside(Path file, String other) {
        Path named = file.resolveSibling(other);
        Path found = Files.isRegularFile(named) ? named : file.resolveSibling(other.replaceFirst(".*[/\\\\]", ""));
        if (!Files.isRegularFile(found)) {
            throw new CaptureException(
                    "it is a link into " + other + ", which is missing. Put that file beside this one.");
        }
        return found;
    }

    @Override
    public void close() {
        files.values().forEach(Hdf5File::close);
    }
}
