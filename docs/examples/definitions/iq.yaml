# A 77 GHz radar with complex samples and four antennas. It repeats one chirp 64 times.
receiver: {model: iq, antennas: 4, carrier: 77 GHz, bandwidth: 2.5 MHz, reference-distance: 0}
waveform:
  rates: [60 MHz/us]
  repeats: 64
  subcarriers: 1
  frame: 51.2 us            # the part of a chirp that is sampled
  guard: 132.8 us           # from there to the next chirp's first sample
  sample-interval: 0.4 us
scene: {targets: 2, range: [0.5 m, 6 m], velocity: [-5 m/s, 5 m/s]}
estimators: [coherent-ml]
bound: coherent
