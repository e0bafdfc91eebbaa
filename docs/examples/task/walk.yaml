# How often a random walk ends far from its start.
walk: {steps: 100}
sweep:
  walk.distance: [10, 20, 30, 40, 50, 60]
trials: 500
