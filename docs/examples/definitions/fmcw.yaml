# An ordinary 24 GHz FMCW radar: one ramp up and one down, 200 MHz in 2 ms each.
receiver:
  model: flat
  carrier: 24 GHz
  bandwidth: 125 kHz
  reference-distance: 0
waveform:
  rates: [100 MHz/ms, -100 MHz/ms]
  subcarriers: 1
  frame: 2 ms
  guard: 0
  sample-interval: 4 us
scene:
  targets: 1
  range: [2 m, 60 m]
  velocity: [-5 m/s, 5 m/s]
  snr: 30 dB
search:
  targets: auto
estimators: [joint-ml]
