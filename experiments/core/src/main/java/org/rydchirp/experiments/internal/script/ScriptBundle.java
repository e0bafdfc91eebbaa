package org.rydchirp.experiments.internal.script;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A script packed for another machine, where its files are laid out as they are here.
 *
 * @param root the folder here that holds them all
 * @param script its name from the root
 * @param files their contents, by their names from the root
 * @param known the digests of the files that it is known to use, by their paths here
 */
public record ScriptBundle(String root, String script, Map<String, byte[]> files, Map<String, String> known)
        implements Serializable {
    private static final long LARGEST_FILE_BYTES = 1 << 28;

    /** A script may lie in a home folder, which must not be searched whole. */
    private static final int MOST_SEARCHED = 5000;

    /** Packs what the script has loaded so far, and the code around it that a later trial may load. */
    public static ScriptBundle of(ScriptProvider provider) throws IOException {
        Map<String, String> known = new HashMap<>();
        Set<Path> wanted = codeBelow(provider.source());
        provider.loaded().digests().forEach((file, digest) -> {
            known.put(file.toString(), digest);
            wanted.add(file);
        });
        Path root = provider.source().folder();
        Path disk = root.getRoot();
        wanted.removeIf(file -> !Objects.equals(file.getRoot(), disk)
                || !Files.isRegularFile(file)
                || !Files.isReadable(file)
                || file.toFile().length() > LARGEST_FILE_BYTES);
        for (Path file : wanted) {
            while (!file.startsWith(root)) {
                root = Objects.requireNonNull(root.getParent());
            }
        }
        Map<String, byte[]> files = new HashMap<>();
        for (Path file : wanted) {
            files.put(name(root, file), Files.readAllBytes(file));
        }
        provider.loaded().requireUnchanged();
        return new ScriptBundle(root.toString(), name(root, provider.source().file()), files, known);
    }

    private static String name(Path root, Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** The nearest first, without hidden folders and virtual environments. */
    private static Set<Path> codeBelow(ScriptSource source) {
        Set<Path> code = new TreeSet<>();
        Deque<File> open = new ArrayDeque<>(List.of(source.folder().toFile()));
        for (int searched = 0; searched < MOST_SEARCHED && !open.isEmpty(); searched++) {
            File next = open.remove();
            File[] inner = next.listFiles(file -> !file.getName().startsWith(".")
                    && (file.isDirectory()
                            ? !new File(file, "pyvenv.cfg").exists()
                            : file.getName().endsWith(source.language().extension)));
            if (inner == null) {
                code.add(next.toPath());
            } else {
                open.addAll(List.of(inner));
            }
        }
        return code;
    }

    /** Writes the files below a folder, and gives the script among them. */
    public Path unpack(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path copy = folder.resolve(file.getKey());
            Files.createDirectories(copy.getParent());
            Files.write(copy, file.getValue());
        }
        return folder.resolve(script);
    }

    /** What the copy below a folder has used beyond what is known, by the paths on the machine that packed it. */
    public Map<String, String> news(ScriptProvider copy, Path folder) {
        Map<String, String> news = new HashMap<>();
        copy.loaded().digests().forEach((file, digest) -> {
            Path original = file.startsWith(folder) ? Path.of(root).resolve(folder.relativize(file)) : file;
            news.put(original.toString(), digest);
        });
        news.entrySet().removeAll(known.entrySet());
        return news;
    }

    /** Makes the {@link #news} of a copy count for the original, whose files must be the same. One that only the other machine has is taken as installed there. */
    public static void adopt(Map<String, String> news, ScriptProvider original) {
        news.forEach((name, there) -> {
            String here = original.loaded().watch(Path.of(name));
            if (!here.equals(there) && !here.equals(LoadedFiles.ABSENT)) {
                throw new ScriptException(
                        original.loaded().describe(Path.of(name))
                                + (there.equals(LoadedFiles.ABSENT)
                                        ? " is missing on an executor. Keep it beside the script, find it through the script's own path, and read it in every trial or when the script starts"
                                        : " has another content on an executor. If you have just edited it, give the same command again"));
            }
        });
    }
}
