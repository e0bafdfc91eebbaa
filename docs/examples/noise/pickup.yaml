# What 1/f noise costs, beside a spur of 5 mV. The echo field stays the same throughout.
receiver: {electronic-noise: 3e-9}
pickup: {spur: 5 mV, spur-frequency: 1.3 MHz}
waveform: {frames: 8, subcarriers: 2, chip: 100 ns, frame: 25.6 us}
scene: {targets: 1, range: [100 m, 1000 m], snr: 35 dB}
estimators: [coherent-ml]
bound: coherent
sweep:
  pickup.flicker: [50e-9, 150e-9, 500e-9]
trials: 300
