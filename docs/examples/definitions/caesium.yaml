# A caesium cell at the paper's 62.76 GHz, given by powers, waists and temperature alone.
receiver:
  species: Cs133
  transition: 60D5/2-63P3/2
  cell-temperature: 25 °C
  probe-power: 10 uW
  probe-waist: 150 um
  coupling-power: 500 mW
  coupling-waist: 150 um
scene:
  echo-field: 4 mV/m
estimators: [{id: joint-ml, bound: exact}]
