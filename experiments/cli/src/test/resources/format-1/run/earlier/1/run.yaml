receiver:
  model: linear
  readout: closed-form
  carrier: 62.76 GHz
  bandwidth: 10 MHz
  reference-rabi: 4 MHz
  reference-distance: 1 m
  electronic-noise: 0 V/sqrt(Hz)
  probe-rabi: 5.8 MHz
  coupling-rabi: 1 MHz
  probe-wavelength: 852 nm
  coupling-wavelength: 509 nm
  probe-power: 120 uW
  probe-dipole: 2.586 ea0
  rf-dipole: 229 ea0
  gamma2: 5.2 MHz
  gamma3: 0 Hz
  gamma4: 0 Hz
  transit: 0 Hz
  vapour: 0 K
  density: 4.89e16 /m^3
  cell-length: 0.02 m
  quantum-efficiency: 0.8
  load: 2000 ohm
  temperature: 290 K
waveform:
  schedule: mc-ed
  frames: 6
  repeats: 1
  subcarriers: 2
  chip: 10 ns
  frame: 25.6 us
  guard: 8 us
  sample-interval: 50 ns
  min-rate: 4.65e10 rad/s^2
  max-rate: 4.65e12 rad/s^2
  rate-step: 6.1e10 rad/s^2
scene:
  targets: 1
  range: [10 m, 1000 m]
  velocity: [50 m/s, 300 m/s]
  snr: 30 dB
  power-spread: 0 dB
  motion: frozen
search:
  range: [10 m, 1000 m]
  velocity: [50 m/s, 300 m/s]
  targets: 1
estimators:
  - {id: nomp, label: nomp, association: consensus, cycles: 3}
bound: closed-form
trials: 3
seed: 2
sweep: {}
provenance:
  format: 1
  rydchirp: 0.1.0
  java: Debian 17.0.15+6-Debian-1deb12u1
  code: "bounds ad8891bc44d094646450, estimation 14b00618f2805388bae0, experiments e6355de72978f8534e4d, physics ae655042141d57c16f4a, waveform 9266f10f64ffde711ac4"
  plugins: plugin.jar 71c0446fe9842f19d721
  metrics: ""
  shard: 1/1
  precision: 0
