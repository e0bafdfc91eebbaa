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
  frames: 4
  repeats: 1
  subcarriers: 2
  chip: 10 ns
  frame: 12.8 us
  guard: 8 us
  sample-interval: 50 ns
  min-rate: 4.65e10 rad/s^2
  max-rate: 4.65e12 rad/s^2
  rate-step: 6.1e10 rad/s^2
scene:
  targets: 2
  range: [10 m, 1000 m]
  velocity: [50 m/s, 300 m/s]
  snr: 20 dB
  power-spread: 0 dB
  motion: frozen
search:
  range: [10 m, 1000 m]
  velocity: [50 m/s, 300 m/s]
  targets: 2
estimators:
  - {id: joint-ml, label: joint-ml, bound: exact, false-alarm: 0.001}
  - {id: omp, label: omp, association: genie, grid: 8192}
bound: closed-form
trials: 5
seed: 1
sweep:
  scene.snr: [10 dB, 30 dB]
provenance:
  format: 1
  rydchirp: 0.1.0
  java: Debian 17.0.15+6-Debian-1deb12u1
  code: "bounds 3cadbe1ed414c5f90324, estimation f5b9121ffe351c0d7fb0, experiments fb6a302566b18af39f6d, physics db507d3af1ec2e36138a, waveform 8d1ff60aa13a55485e6f"
  plugins: ""
  metrics: ""
  shard: 1/1
  precision: 0
