# A caesium cell at the paper's 62.76 GHz, given by powers, waists and temperature alone.
receiver:
  model: transfer-function
  species: Cs133
  transition: 60D5/2-63P3/2
  cell-temperature: 35 °C
  probe-power: 5 uW
  probe-waist: 150 um
  coupling-power: 500 mW
  coupling-waist: 150 um
  reference-rabi: 15 MHz
scene:
  echo-field: 4 mV/m
estimators: [{id: joint-ml, bound: exact}]
