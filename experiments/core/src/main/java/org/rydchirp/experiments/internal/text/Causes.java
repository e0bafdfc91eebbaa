package org.rydchirp.experiments.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/** Exceptions in words for users. */
public final class Causes {
    private Causes() {}

    /** Why a file could not be used, without its name. */
    public static String of(IOException e) {
        if (e instanceof FileSystemException failure) {
            return failure.getReason() != null
                    ? failure.getReason()
                    : e instanceof NoSuchFileException
                            ? "there is no such file or folder"
                            : e instanceof AccessDeniedException
                                    ? "permission is denied"
                                    : e instanceof FileAlreadyExistsException ? "a file is in the way" : e.toString();
        }
        return String.valueOf(e.getMessage());
    }

    /** A fault in someone's code: its type, its message, where it was thrown, and its root cause. */
    public static String ofCode(Throwable fault) {
        String place = Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        if (fault instanceof NoClassDefFoundError) {
            return "the class " + String.valueOf(fault.getMessage()).replace('/', '.') + " is missing" + place
                    + "; put the jar that has it in the --plugins folder";
        }
        Throwable cause = fault.getCause();
        return fault
                + place
                + (cause == null || String.valueOf(fault.getMessage()).contains(cause.toString())
                        ? ""
                        : ", caused by " + cause);
    }
}
