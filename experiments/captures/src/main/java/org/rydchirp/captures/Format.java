package org.rydchirp.captures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A file format: how it is recognised, and how it is read. */
record Format(Signature signature, Reader reader) {
    private static final String CONVERT = "Load it in Python or MATLAB, and save the voltages as .npy, .mat or .csv.";
    private static final String EXPORT = "Export it as CSV.";

    /** The first that matches is taken. Whatever none matches is taken for a table in text, which has no signature. */
    static final List<Format> ALL = List.of(
            new Format((file, head) -> file.toString().matches("(?s).*\\.sigmf-(meta|data)"), SigmfFormat::open),
            starting(NpyFormat.MAGIC, NpyFormat::open),
            starting("PK\\x03\\x04.{26}[^\\x00]{1,200}\\.npy", NpzFormat::open),
            new Format(Hdf5File::isHdf5, Hdf5Format::open),
            starting(".{124}(\\x00\\x01IM|\\x01\\x00MI)|MATLAB (5\\.0|7\\.3) MAT-file", Mat5Format::open),
            starting(Mat4Format.SIGNATURE, Mat4Format::open),
            starting("(RIFF|RIFX|RF64|BW64).{4}WAVE", WavFormat::open),
            new Format(LvmFormat::isLvm, LvmFormat::open),
            starting("(?m).*^[#%] name: \\S+\\s+[#%] type: ", OctaveFormat::open),
            foreign("PK\\x03\\x04", "a zip archive, or a spreadsheet such as .xlsx", "Unpack it, or export it as CSV."),
            foreign(
                    "\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf",
                    "a compressed archive",
                    "Unpack it."),
            foreign("\\xd0\\xcf\\x11\\xe0", "an Office document, such as .xls", EXPORT),
            foreign(
                    "riff.{20}wave|FORM.{4}AIF[FC]|caff\\x00",
                    "a Wave64, AIFF or CAF sound file", "Convert it to WAV."),
            foreign(".{257}ustar", "a tar archive, such as .sigmf", "Unpack it."),
            foreign("ID3|fLaC|OggS|.{4}ftyp", "compressed sound", "Convert it to WAV."),
            foreign("Octave-1-[LB]", "in Octave's own binary format", "Save it with save -v7."),
            foreign("TDS[mh]", "a LabVIEW .tdms file", EXPORT),
            foreign("PAR1", "a Parquet table", CONVERT),
            foreign("CDF[\\x01\\x02\\x05]", "a NetCDF file", CONVERT),
            foreign("\\x80[\\x02-\\x05]", "a Python pickle", "Save the array with numpy.save."),
            foreign(
                    "(\\x0f\\x0f|\\xf0\\xf0):WFM|:?WFMP\\w*:|.{0,16}WAVEDESC|[AR]G\\d\\d.{0,3}\\x00",
                    "an oscilloscope's binary waveform",
                    EXPORT),
            foreign(
                    "\\x89PNG|\\xff\\xd8\\xff|GIF8|%PDF",
                    "a picture or a PDF", "Export the samples themselves, as CSV."),
            foreign("%%MatrixMarket", "a Matrix Market file", CONVERT),
            foreign(
                    "\\s*\\{.*\"core:",
                    "the description of a SigMF recording under another name",
                    "Its name must end in .sigmf-meta."),
            foreign("\\s*(\\{\\s*\"|\\[\\s*[\\[{]|\\[\\s*-?[\\d.]+\\s*,)", "JSON, or a printed list", CONVERT),
            foreign(
                    "\\s*<(\\?xml|!DOCTYPE|html)",
                    "an XML or HTML page",
                    "Download the file itself, or export it as CSV."),
            foreign("version https://git-lfs", "a Git LFS pointer to a file", "Fetch the file with git lfs pull."));

    interface Signature {
        /** {@code head} is the file's first bytes, each taken as one character. */
        boolean matches(Path file, String head) throws IOException;
    }

    interface Reader {
        Recording open(Path file, ReadOptions options) throws IOException;
    }

    private static Format starting(String regex, Reader reader) {
        Pattern signature = Pattern.compile(regex, Pattern.DOTALL);
        return new Format((file, head) -> signature.matcher(head).lookingAt(), reader);
    }

    /** A format that is not read. It is told apart so that its files are neither misread as text nor called damaged. */
    private static Format foreign(String regex, String name, String cure) {
        return starting(regex, (file, options) -> {
            throw new CaptureException("is " + name + ", which is not read. " + cure);
        });
    }
}
