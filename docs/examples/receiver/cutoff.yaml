# What a slow photodetector costs. Far targets have the fastest beats, and suffer first.
receiver: {model: low-pass}
waveform: {schedule: mc-ud, frames: 6, subcarriers: 2, frame: 25.6 us}
scene: {targets: 2, snr: 35 dB}
estimators: [coherent-ml]
bound: coherent
sweep:
  receiver.cutoff: [1 MHz, 3 MHz, 10 MHz]
trials: 200
