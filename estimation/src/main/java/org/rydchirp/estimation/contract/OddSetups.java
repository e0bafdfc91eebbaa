package org.rydchirp.estimation.contract;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Valid setups that an estimator's author may not have thought of. */
final class OddSetups {
    private OddSetups() {}

    static Map<String, Setup> around(Setup usual) {
        Receiver flat = usual.receiver().withFrontEnd(FrontEnds.FLAT);
        Waveform waveform = usual.waveform();
        double interval = waveform.sampleInterval();
        Map<String, Setup> setups = new LinkedHashMap<>();
        setups.put("one chirp rate", usual.withWaveform(waveform.withRates(2e12, 2e12)));
        setups.put("one frame", usual.withWaveform(waveform.withRates(2e12)));
        setups.put("one subcarrier", usual.withWaveform(waveform.withSubcarriers(1)));
        setups.put("negative rates", usual.withWaveform(waveform.withRates(-4e12, -1e12, 3e12)));
        setups.put("a rate of 0", usual.withWaveform(waveform.withRates(0, 4e12)));
        setups.put("331 samples", usual.withWaveform(waveform.withFrameDuration(331 * interval)));
        setups.put(
                "2 samples",
                usual.withWaveform(waveform.withFrameDuration(2 * interval)).withTargetCount(3));
        setups.put("beats above Nyquist", usual.withWaveform(waveform.withSampleInterval(4 * interval)));
        setups.put("a flat receiver", usual.withReceiver(flat).withWaveform(waveform.withGuard(0)));
        setups.put("moving targets", usual.withMotion(Motion.MOVING));
        setups.put(
                "receding targets", usual.withRegion(new Region(usual.region().range(), new Interval(-300, 0))));
        setups.put(
                "a region of one point", usual.withRegion(new Region(new Interval(400, 400), new Interval(100, 100))));
        setups.put("no targets", usual.withTargetCount(0));
        setups.put("an unknown number of targets", usual.withUnknownTargetCount());
        return setups;
    }
}
