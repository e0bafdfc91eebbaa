# A cell of natural rubidium for a radar near 28 GHz, given by powers, waists and temperature alone.
receiver:
  model: transfer-function
  species: Rb87
  transition: 44D5/2-43F7/2
  cell-temperature: 60 °C
  probe-power: 10 uW
  probe-waist: 200 um
  coupling-power: 300 mW
  coupling-waist: 200 um
  reference-rabi: 20 MHz
scene:
  echo-field: 2 mV/m
estimators: [{id: joint-ml, bound: exact}]
