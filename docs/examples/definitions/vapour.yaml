# Range error against the vapour's temperature, at a fixed echo field.
receiver:
  readout: master-equation
  gamma3: 2.0765 kHz
  gamma4: 0.9596 kHz
scene:
  echo-field: 10 mV/m
estimators: [{id: joint-ml, bound: exact}]
sweep:
  receiver.vapour: [1 mK, 0.1 K, 10 K, 300 K]
trials: 100
