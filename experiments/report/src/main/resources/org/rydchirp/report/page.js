// Draws each figure from the JSON beside it. A logarithmic axis arrives as exponents.
for (const figure of document.querySelectorAll("figure")) {
  const plot = JSON.parse(figure.firstElementChild.textContent);
  const xs = [...new Set(plot.curves.flatMap(curve => curve.dots.map(dot => dot[0])))].sort((a, b) => a - b);
  const columns = plot.curves.map(curve => {
    const ys = new Map(curve.dots.map(dot => [dot[0], dot[1]]));
    return xs.map(x => ys.get(x) ?? null);
  });
  const text = (scale, position) => {
    const value = Number((scale.base ? scale.base ** position : position).toPrecision(4));
    return value !== 0 && (Math.abs(value) < 0.1 && scale.base || Math.abs(value) >= 1e5) ? value.toExponential().replace("+", "") : String(value);
  };
  const axis = scale => ({
    label: scale.label, labelFont: "13px sans-serif", size: scale === plot.y ? 56 : 36,
    values: (u, ticks) => ticks.map(tick => text(scale, tick)),
    ...(scale.base ? { incrs: [1, 2, 5, 10, 20, 50, 100] } : {}),
  });
  const drawMarkers = u => plot.curves.forEach((curve, index) => {
    if (curve.line || !u.series[index + 1].show) return;
    const pen = u.ctx;
    const radius = (curve.open ? 6.2 : 3.5) * (curve.corners > 5 ? 1 : 1.2) * devicePixelRatio;
    pen.save();
    pen.strokeStyle = pen.fillStyle = curve.colour;
    pen.lineWidth = 1.1 * devicePixelRatio;
    pen.setLineDash([]);
    for (const dot of curve.dots) {
      const x = u.valToPos(dot[0], "x", true);
      const [y, low, high] = dot.slice(1).map(value => u.valToPos(value, "y", true));
      pen.beginPath();
      pen.moveTo(x, low);
      pen.lineTo(x, high);
      pen.stroke();
      pen.beginPath();
      for (let corner = 0; corner < curve.corners; corner++) {
        const angle = Math.PI * (curve.degrees / 180 + 2 * corner / curve.corners);
        pen.lineTo(x + radius * Math.cos(angle), y - radius * Math.sin(angle));
      }
      pen.closePath();
      if (curve.open) pen.stroke(); else pen.fill();
    }
    pen.restore();
  });
  new uPlot({
    title: plot.title, width: figure.clientWidth, height: 400,
    cursor: { drag: { x: false } },
    legend: { live: false, markers: { dash: (u, index) => plot.curves[index - 1].dash.length ? "dashed" : "solid" } },
    scales: { x: { time: false, range: plot.x.range }, y: { range: plot.y.range } },
    axes: [axis(plot.x), axis(plot.y)],
    series: [{}, ...plot.curves.map(curve => ({
      label: curve.label, stroke: curve.colour, width: 1.4, dash: curve.dash, spanGaps: true, points: { show: false },
      ...(curve.line ? {} : { paths: () => null, class: "symbol" }),
    }))],
    hooks: { draw: [drawMarkers] },
  }, [xs, ...columns], figure.querySelector("div"));
  figure.querySelectorAll(".u-legend .u-label").forEach((label, index) => label.style.color = plot.curves[index].colour);
}
