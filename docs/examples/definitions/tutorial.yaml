estimators:
  - omp
  - joint-ml
  - {id: coherent-ml, bound: coherent}
bound: exact
sweep:
  scene.snr: [5 dB, 10 dB, 15 dB, 20 dB, 30 dB]
trials: 100
