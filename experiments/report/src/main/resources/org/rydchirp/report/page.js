// Draws each figure from the JSON beside it. uPlot makes the axes, and a logarithmic one arrives as exponents.
function drawLine(pen, curve, points) {
  pen.lineWidth = curve.width * devicePixelRatio;
  pen.setLineDash(curve.dash.map(length => length * devicePixelRatio));
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
  pen.setLineDash([]);
}

function drawMarker(pen, curve, x, y) {
  const radius = (curve.open ? 6.2 : 3.5) * (curve.corners > 5 ? 1 : 1.2) * devicePixelRatio;
  pen.lineWidth = 1.1 * devicePixelRatio;
  pen.beginPath();
  for (let corner = 0; corner < curve.corners; corner++) {
    const angle = Math.PI * (curve.degrees / 180 + 2 * corner / curve.corners);
    pen.lineTo(x + radius * Math.cos(angle), y - radius * Math.sin(angle));
  }
  pen.closePath();
  if (curve.open) pen.stroke(); else pen.fill();
}

// A point is x, y and, for a curve with markers, the two ends of its interval.
function drawCurve(pen, curve, points) {
  pen.save();
  pen.strokeStyle = pen.fillStyle = curve.colour;
  pen.lineJoin = "round";
  if (curve.band) {
    pen.globalAlpha = 0.15;
    pen.beginPath();
    points.forEach(([x, , low]) => pen.lineTo(x, low));
    [...points].reverse().forEach(([x, , , high]) => pen.lineTo(x, high));
    pen.fill();
    pen.globalAlpha = 1;
  }
  if (curve.joined) drawLine(pen, curve, points);
  for (const [x, y, low, high] of curve.marked ? points : []) {
    if (!curve.band) drawLine(pen, { width: 1.1, dash: [] }, [[x, low], [x, high]]);
    drawMarker(pen, curve, x, y);
  }
  pen.restore();
}

function tickText(scale, position) {
  if (scale.names.length) return scale.names[position] ?? "";
  const value = Number((scale.base ? scale.base ** position : position).toPrecision(4));
  const long = Math.abs(value) < (scale.base ? 0.1 : 0.001) || Math.abs(value) >= 1e5;
  return value !== 0 && long ? value.toExponential().replace("+", "") : String(value);
}

// A long label gets smaller letters, so that it fits the room that a phone has.
function axis(scale, size, room) {
  return {
    label: scale.label, labelFont: `${Math.max(9, Math.min(13, Math.floor(1.9 * room / scale.label.length)))}px sans-serif`, size,
    values: (u, ticks) => ticks.map(tick => tickText(scale, tick)),
    ...(scale.names.length ? { splits: () => [...scale.names.keys()] } : scale.base ? { incrs: [1, 2, 5, 10, 20, 50, 100] } : {}),
  };
}

function addPanel(place, plot, panel, hidden) {
  const draw = u => panel.curves.filter(curve => !hidden.has(curve.label)).forEach(curve => drawCurve(
    u.ctx, curve, curve.dots.map(dot => dot.map((value, i) => u.valToPos(value, i ? "y" : "x", true)))));
  const size = () => ({ width: place.clientWidth, height: 370 });
  const chart = new uPlot({
    title: panel.title, ...size(), cursor: { show: false }, legend: { show: false },
    scales: { x: { time: false, range: plot.x.range }, y: { range: plot.y.range } },
    axes: [axis(plot.x, 36, place.clientWidth - 60), axis(plot.y, 52, 330)],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  }, [plot.x.range, plot.y.range], place);
  addEventListener("resize", () => chart.setSize(size()));
  return chart;
}

// A click on an entry hides its curves, or shows them again.
function addLegendEntry(legend, curve, hidden, charts) {
  const button = legend.appendChild(document.createElement("button"));
  const sample = Object.assign(document.createElement("canvas"), { width: 32 * devicePixelRatio, height: 16 * devicePixelRatio });
  const pen = sample.getContext("2d");
  const y = sample.height / 2;
  pen.strokeStyle = pen.fillStyle = curve.colour;
  if (curve.joined) drawLine(pen, curve, [[0, y], [sample.width, y]]);
  if (curve.marked) drawMarker(pen, curve, sample.width / 2, y);
  button.append(sample, curve.label);
  button.onclick = () => {
    if (!hidden.delete(curve.label)) hidden.add(curve.label);
    button.setAttribute("aria-pressed", !hidden.has(curve.label));
    charts.forEach(chart => chart.redraw());
  };
}

for (const figure of document.querySelectorAll("figure")) {
  const plot = JSON.parse(figure.firstElementChild.textContent);
  const hidden = new Set();
  const places = plot.panels.map(() => figure.querySelector(".plots").appendChild(document.createElement("div")));
  const charts = plot.panels.map((panel, i) => addPanel(places[i], plot, panel, hidden));
  plot.legend.forEach(curve => addLegendEntry(figure.querySelector(".legend"), curve, hidden, charts));
}
