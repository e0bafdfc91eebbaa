# Eight subcarriers through one warm cell, on a burst that is short enough for a laptop.
receiver:
  model: one-cell
  coupling-rabi: 10 MHz
  transit: 300 kHz
  vapour: 300 K
waveform:
  schedule: mc-sym
  frames: 4
  frame: 25.6 us
  symbols: qpsk
scene:
  echo-field: 2 mV/m
