# Two targets that speed up or brake, seen for 7 ms.
waveform: {repeats: 4, subcarriers: 2}
scene:
  targets: 2
  motion: moving
  acceleration: [-100 m/s^2, 100 m/s^2]
estimators: [coherent-ml]
bound: coherent
trials: 100
sweep:
  scene.snr: [10, 20, 30]
