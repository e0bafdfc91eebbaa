package org.rydchirp.captures;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A format that is not read. It is told apart so that its files are neither misread as text nor called damaged. */
record ForeignFormat(Pattern signature, String name, String cure) implements Format {
    private static final String CONVERT = "Load it in Python or MATLAB, and save the voltages as .npy, .mat or .csv.";
    private static final String EXPORT = "Export it as CSV.";

    static final List<ForeignFormat> ALL = List.of(
            of("PK\\x03\\x04", "a zip archive, or a spreadsheet such as .xlsx", "Unpack it, or export it as CSV."),
            of(
                    "\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf",
                    "a compressed archive",
                    "Unpack it."),
            of("\\xd0\\xcf\\x11\\xe0", "an Office document, such as .xls", EXPORT),
            of("riff.{20}wave|FORM.{4}AIF[FC]|caff\\x00", "a Wave64, AIFF or CAF sound file", "Convert it to WAV."),
            of(".{257}ustar", "a tar archive, such as .sigmf", "Unpack it."),
            of("ID3|fLaC|OggS|.{4}ftyp", "compressed sound", "Convert it to WAV."),
            of("Octave-1-[LB]", "in Octave's own binary format", "Save it with save -v7."),
            of("TDS[mh]", "a LabVIEW .tdms file", EXPORT),
            of("PAR1", "a Parquet table", CONVERT),
            of("CDF[\\x01\\x02\\x05]", "a NetCDF file", CONVERT),
            of("\\x80[\\x02-\\x05]", "a Python pickle", "Save the array with numpy.save."),
            of(
                    "(\\x0f\\x0f|\\xf0\\xf0):WFM|:?WFMP\\w*:|.{0,16}WAVEDESC|[AR]G\\d\\d.{0,3}\\x00",
                    "an oscilloscope's binary waveform",
                    EXPORT),
            of("\\x89PNG|\\xff\\xd8\\xff|GIF8|%PDF", "a picture or a PDF", "Export the samples themselves, as CSV."),
            of("%%MatrixMarket", "a Matrix Market file", CONVERT),
            of(
                    "\\s*\\{.*\"core:",
                    "the description of a SigMF recording under another name",
                    "Its name must end in .sigmf-meta."),
            of("\\s*(\\{\\s*\"|\\[\\s*[\\[{]|\\[\\s*-?[\\d.]+\\s*,)", "JSON, or a printed list", CONVERT),
            of("\\s*<(\\?xml|!DOCTYPE|html)", "an XML or HTML page", "Download the file itself, or export it as CSV."),
            of("version https://git-lfs", "a Git LFS pointer to a file", "Fetch the file with git lfs pull."));

    private static ForeignFormat of(String signature, String name, String cure) {
        return new ForeignFormat(Pattern.compile(signature, Pattern.DOTALL), name, cure);
    }

    @Override
    public boolean recognises(Path file, String head) {
        return signature.matcher(head).lookingAt();
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) {
        throw new CaptureException("is " + name + ", which is not read. " + cure);
    }
}
