package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.rydchirp.waveform.sensing.Parameter;

class MixedParametersTest extends AtTheCommandLine {
    private static final String PLUGIN = """
        import org.rydchirp.waveform.sensing.*;

        public class Drift implements Parameter {
            public String name() { return "drift"; }
            public String unit() { return "m/s^2"; }
            public Shift shift(Setup setup, Target target, int frame, int element) {
                return Shift.none().withVelocity(target.value(name()) * setup.waveform().frameMiddle(frame));
            }
        }
        """;

    @Test
    void aCaptureWithOtherParametersIsLeftOutOfTheTable() throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        Files.writeString(services.resolve(Parameter.class.getName()), "Drift");
        Path source = Files.writeString(folder.resolve("plugin/Drift.java"), PLUGIN);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        String simulate =
                "simulate --plugins @plugin --set waveform.subcarriers=1 --set scene.targets=1 --set scene.snr=40dB --out ";
        ok(simulate + "@plain.npy");
        ok(simulate + "@drifting.npy --set scene.drift=[-100,100]");
        Reply reply = run("estimate @plain.npy @drifting.npy --plugins @plugin --format csv");
        assertThat(reply.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(reply.err()).contains("drifting.npy: its targets have other parameters");
        assertThat(reply.out()).contains("plain.npy").doesNotContain("drift");
    }
}
