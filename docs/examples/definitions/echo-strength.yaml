# Range error against the echo's field, up to where the linear model fails.
estimators: [{id: joint-ml, bound: exact}]
sweep:
  receiver.model: [linear, nonlinear]
  scene.echo-field: [1 mV/m, 3 mV/m, 10 mV/m, 30 mV/m, 100 mV/m, 300 mV/m]
trials: 60
