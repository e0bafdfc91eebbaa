# A cell of natural rubidium for a radar near 28 GHz, given by powers, waists and temperature alone.
receiver:
  species: Rb87
  transition: 44D5/2-43F7/2
  cell-temperature: 50 °C
  probe-power: 10 uW
  probe-waist: 200 um
  coupling-power: 300 mW
  coupling-waist: 200 um
scene:
  echo-field: 1 mV/m
estimators: [{id: joint-ml, bound: exact}]
