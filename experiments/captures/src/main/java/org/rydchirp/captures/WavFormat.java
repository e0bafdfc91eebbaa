package org.rydchirp.captures;

import static java.lang.Math.min;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** A sound card's recording, as fractions of full scale. */
final class WavFormat implements Format {
    @Override
    public boolean recognises(Path file, String head) {
        return head.startsWith("RIFF") && head.startsWith("WAVE", 8);
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) throws IOException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            AudioFormat format = in.getFormat();
            int channels = format.getChannels();
            int width = format.getFrameSize() / channels;
            boolean real = format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
            boolean unsigned = format.getEncoding().equals(AudioFormat.Encoding.PCM_UNSIGNED);
            String code = (real ? "f" : unsigned ? "u" : "i") + width;
            if (!code.matches("f[48]|u1|i[234]")
                    || !(real || unsigned || format.getEncoding().equals(AudioFormat.Encoding.PCM_SIGNED))) {
                throw new UnsupportedAudioFileException();
            }
            // A recorder that was stopped leaves a header that promises more than the file has.
            long bound = min(in.getFrameLength(), Files.size(file) / format.getFrameSize());
            Limits.check("holds", (double) bound * channels);
            byte[] bytes = in.readNBytes((int) (bound * format.getFrameSize()));
            int frames = bytes.length / format.getFrameSize();
            if (frames < in.getFrameLength()) {
                warn.accept("its header declares " + in.getFrameLength() + " samples, but it has " + frames
                        + ". It may be cut off.");
            }
            double[] values = new SampleType(code, ByteOrder.LITTLE_ENDIAN)
                    .read(new ByteArrayInputStream(bytes), frames * channels);
            double scale = real ? 1 : Math.scalb(1.0, 1 - 8 * width);
            Arrays.setAll(values, i -> values[i] * scale - (unsigned ? 1 : 0));
            return SampleRecording.interleaved(
                    "WAV, as fractions of full scale",
                    values,
                    channels,
                    false,
                    1.0 / format.getSampleRate(),
                    options.withoutVariable(warn),
                    warn);
        } catch (UnsupportedAudioFileException | IllegalArgumentException | ArithmeticException e) {
            throw new CaptureException(
                    "is a WAV file that is compressed, or whose header is cut off. Export it as PCM or as floating point.",
                    e);
        }
    }
}
