// The cards with two axes: curves, maps of a scan, and a family's results against a swept key.
'use strict';

// A longer legend would crowd out its plot.
const mostLegendEntries = 10;

// A swept key with no more values than this has a tick at each.
const mostSweptTicks = 8;

// A map's colours span this share of its values, so that outliers do not wash it out, and never an empty range.
const colouredShare = 0.99;
const leastColourRange = 1e-12;

// By the names of CurveStyle. Each is given the number of its colour.
const styles = {
  line: n => ({ mode: 'lines', line: { color: colourOf(n, strongColours), width: 2.5 } }),
  dots: n => ({ mode: 'markers', marker: { color: colourOf(n, strongColours), size: 8 } }),
  path: n => ({ mode: 'lines+markers', line: { color: colourOf(n, strongColours) }, marker: { size: 7 } }),
  faint: n => ({ mode: 'lines+markers', opacity: 0.45, line: { color: colourOf(n, strongColours), width: 1 }, marker: { size: 4 } }),
  broken: n => ({ mode: 'lines+markers', line: { color: colourOf(n, strongColours), dash: 'dot' }, marker: { size: 5 } }),
  rings: () => ({ mode: 'markers', marker: { color: 'white', size: 7, line: { color: ink, width: 1.5 } } }),
  cross: () => ({ mode: 'markers', marker: { color: '#b3342c', symbol: 'x', size: 12 } }),
  band: n => ({ mode: 'none', fill: 'toself', fillcolor: colourOf(n, strongColours) + '38', hoverinfo: 'skip' }),
  bars: n => ({ type: 'bar', marker: { color: colourOf(n, strongColours) } }),
  cells: n => ({
    mode: 'lines',
    fill: 'toself',
    fillcolor: colourOf(n, paleColours),
    line: { color: ink, width: 0.4, simplify: false },
    hoverinfo: 'skip',
  }),
};

function axesOf({ x, y, scales, curves, reach }) {
  const logAlong = coordinate => logTicks(curves.flatMap(curve => curve[coordinate]));
  const nearOrigin = reach ? { range: [-reach, reach] } : {};
  const [alongX, alongY] = {
    linear: () => [{}, {}],
    fromzero: () => [{ rangemode: 'tozero' }, { rangemode: 'tozero' }],
    semilog: () => [{}, logAlong('y')],
    log: () => [logAlong('x'), logAlong('y')],
    equal: () => [{ showgrid: false, ...nearOrigin }, { showgrid: false, scaleanchor: 'x', ...nearOrigin }],
  }[scales]();
  return { xaxis: axis(x, alongX), yaxis: axis(y, alongY) };
}

function drawChart(section, card) {
  const traces = card.curves.map(({ x, y, name, style, colour, listed }) => ({
    x,
    y,
    name: escaped(name),
    showlegend: listed,
    hoverlabel: { namelength: -1 },
    ...styles[style](colour),
  }));
  const entries = card.curves.filter(curve => curve.listed).length;
  plot(section, traces, {
    showlegend: card.curves.length > 1 && entries <= mostLegendEntries,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', traceorder: 'normal' },
    ...axesOf(card),
  });
}

function rangeAroundZero(values) {
  const sizes = values.filter(value => value !== null).map(Math.abs);
  sizes.sort((a, b) => a - b);
  const reach = Math.max(sizes[Math.floor(colouredShare * sizes.length)] ?? 0, leastColourRange);
  return [-reach, reach];
}

// Values on a grid, row by row, in true proportions.
function plotGrid(section, { x, y, xs, ys, values }, look) {
  const z = ys.map((_, row) => values.slice(row * xs.length, (row + 1) * xs.length));
  const tight = { showgrid: false, constrain: 'domain' };
  const heatmap = { type: 'heatmap', x: xs, y: ys, z, hoverongaps: false, hovertemplate: '%{z:.4g}<extra></extra>', ...look };
  plot(section, [heatmap], { uirevision: 'kept', xaxis: axis(x, tight), yaxis: axis(y, { ...tight, scaleanchor: 'x' }) });
}

function drawMap(section, card) {
  const [zmin, zmax] = card.range ?? rangeAroundZero(card.values);
  plotGrid(section, card, { zmin, zmax, colorscale: card.range ? 'Viridis' : 'RdBu', colorbar: colorbar(card.unit) });
}

// One column of the family's table, against whichever of its results the reader chooses.
function drawSweep(section, { table, column, results, chosen }) {
  const { titles, rows } = content.cards.find(card => card.heading === table);
  const valuesOf = i => rows.map(row => typeof row[i] === 'string' ? escaped(row[i]) : row[i]);
  const x = valuesOf(column);
  const swept = [...new Set(x)];
  const isFewNumbers = swept.length <= mostSweptTicks && swept.every(Number.isFinite);

  const draw = choice => {
    const dots = { x, y: valuesOf(results[choice]), text: valuesOf(0), ...styles.dots(0) };
    plot(section, [dots], { xaxis: axis(titles[column], isFewNumbers ? { tickvals: swept } : {}), yaxis: axis(titles[results[choice]]) });
  };
  addChoice(section, 'Show', results.map(result => titles[result]), chosen, draw);
  draw(chosen);
}
