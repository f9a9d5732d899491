// Lays out the cards that Page.cs wrote. Users' text only ever becomes text nodes, or is escaped for Plotly.
'use strict';
const content = JSON.parse(document.getElementById('content').textContent);

const blue = '#2563a8';
const orange = '#d9731a';
const ink = '#1d2733';
const faceColours = ['#8fb4d9', '#f0b67f', '#9fd0a8', '#d9a3c3', '#e3d48a', '#a9a3dc', '#8fd0cf'];
const lighting = { ambient: 0.65, diffuse: 0.55, specular: 0.05, facenormalsepsilon: 0, vertexnormalsepsilon: 0 };
const styles = {
  line: { mode: 'lines', line: { color: blue } },
  dots: { mode: 'markers', marker: { color: blue, size: 8 } },
  fit: { mode: 'lines', line: { color: orange } },
  band: { mode: 'none', fill: 'toself', fillcolor: 'rgba(217, 115, 26, 0.25)' },
  bars: { type: 'bar', marker: { color: blue } },
  wire: { mode: 'lines', line: { color: ink, width: 0.5, simplify: false }, hoverinfo: 'skip' },
};

// A scene's sides in Plotly's units: the longest, the least that a flat one gets, and the least that shows its axis.
const longestSide = 1.4;
const thinnestSide = 1e-4;
const leastSideWithAxis = 0.15;

// A map's colours span this share of its values, so that outliers do not wash it out, and never an empty range.
const colouredShare = 0.99;
const leastColourRange = 1e-12;

// Text and elements

function escaped(text) {
  return String(text).replace(/&/g, '&amp;').replace(/</g, '&lt;');
}

function formatted(cell) {
  const isFraction = typeof cell === 'number' && !Number.isInteger(cell);
  return isFraction ? String(Number(cell.toPrecision(4))) : cell ?? '';
}

function compareCells(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a ?? '').localeCompare(String(b ?? ''));
}

function add(parent, tag, properties = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  return parent.appendChild(element);
}

// Parts of plots

function axis(text, more) {
  return { title: { text: escaped(text), standoff: 10 }, exponentformat: 'power', automargin: true, zeroline: false, ...more };
}

function colorbar(text) {
  return { title: { text }, thickness: 12, len: 0.85, exponentformat: 'power' };
}

function surface({ points: [x, y, z], corners }, more) {
  const [i, j, k] = [0, 1, 2].map(corner => corners.filter((_, entry) => entry % 3 === corner));
  return { type: 'mesh3d', x, y, z, i, j, k, lighting, lightposition: { x: 1e4, y: 2e4, z: 1e5 }, ...more };
}

function extent(values) {
  const greatest = values.reduce((a, b) => Math.max(a, b));
  const least = values.reduce((a, b) => Math.min(a, b));
  return greatest - least;
}

// True proportions, with the longest side always the same length on the screen.
function scene(points, unit) {
  const extents = points.map(extent);
  const longest = Math.max(...extents);
  const [x, y, z] = extents.map(length => Math.max(longestSide * length / longest, thinnestSide));
  const along = (name, side) => ({ title: { text: `${name} (${unit})` }, showspikes: false, nticks: 5, visible: side > leastSideWithAxis });
  const axes = { xaxis: along('x', x), yaxis: along('y', y), zaxis: along('z', z) };
  const camera = { eye: { x: 1.1, y: -1.5, z: 1.2 }, center: { x: 0, y: 0, z: -0.15 } };
  return { uirevision: 'kept', scene: { aspectratio: { x, y, z }, camera, ...axes } };
}

// Draws in the section, or draws there again.
function plot(section, traces, layout) {
  const area = section.querySelector('.drawing') ?? add(section, 'div', { className: 'drawing' });
  const defaults = { margin: { l: 10, r: 10, t: 10, b: 10 }, showlegend: false };
  Plotly.react(area, traces, { ...defaults, ...layout }, { displaylogo: false, responsive: true });
  return area;
}

// The kinds of card

function drawChart(section, { x, y, scales, curves }) {
  const traces = curves.map(curve => ({ x: curve.x, y: curve.y, name: curve.name, ...styles[curve.style] }));
  const isEqual = scales === 'equal';
  const xType = scales === 'log' ? 'log' : 'linear';
  const yType = scales === 'linear' ? 'linear' : 'log';
  plot(section, traces, {
    showlegend: curves.length > 1,
    legend: { x: 0.02, y: 0.98 },
    xaxis: axis(x, { type: xType, showgrid: !isEqual }),
    yaxis: axis(y, isEqual ? { scaleanchor: 'x', showgrid: false } : { type: yType }),
  });
}

function rangeAroundZero(values) {
  const sizes = values.filter(value => value !== null).map(Math.abs);
  sizes.sort((a, b) => a - b);
  const reach = Math.max(sizes[Math.floor(colouredShare * sizes.length)] ?? 0, leastColourRange);
  return [-reach, reach];
}

function drawMap(section, { x, y, xs, ys, values, unit, range }) {
  const z = ys.map((_, row) => values.slice(row * xs.length, (row + 1) * xs.length));
  const [zmin, zmax] = range ?? rangeAroundZero(values);
  const colorscale = range ? 'Viridis' : 'RdBu';
  const heatmap = { type: 'heatmap', x: xs, y: ys, z, zmin, zmax, colorscale, colorbar: colorbar(unit) };
  plot(section, [heatmap], { xaxis: axis(x, { showgrid: false }), yaxis: axis(y, { scaleanchor: 'x', showgrid: false }) });
}

// The points hold their displacements once already.
function exaggerated({ points, displacements }, times) {
  if (!displacements) return points;
  return points.map((values, coordinate) => values.map((value, i) => value + (times - 1) * displacements[coordinate][i]));
}

// The slider holds the logarithm of the factor.
function addExaggeration(section, draw) {
  const controls = add(section, 'label', { className: 'controls', textContent: 'Exaggeration' });
  const slider = add(controls, 'input', { type: 'range', min: 0, max: 3, step: 0.1, value: 0 });
  const factor = add(controls, 'span', { textContent: '1×' });
  slider.oninput = () => {
    const times = Number((10 ** slider.value).toPrecision(2));
    factor.textContent = `${times}×`;
    draw(times);
  };
}

function drawRelief(section, card) {
  // A node without a value takes the colour of the greatest.
  const greatest = card.values.reduce((most, value) => Math.max(most, value ?? most), 0);
  const intensity = card.values.map(value => value ?? greatest);
  const draw = times => {
    const points = exaggerated(card, times);
    const look = { intensity, colorscale: 'Viridis', colorbar: colorbar(card.valueUnit), hovertemplate: '%{intensity:.4g}<extra></extra>' };
    plot(section, [surface({ ...card, points }, look)], scene(points, card.unit));
  };
  if (card.displacements) addExaggeration(section, draw);
  draw(1);
}

function drawPart(section, card) {
  // The selector, and a line about the face under the pointer.
  const controls = add(section, 'div', { className: 'controls' });
  const selector = add(controls, 'input', { type: 'text', id: 'selector', readOnly: true, placeholder: '--face …' });
  const copy = add(controls, 'button', { textContent: 'Copy' });
  const pointed = add(controls, 'span', { id: 'pointed' });
  copy.onclick = () => {
    selector.select();
    document.execCommand('copy');
  };

  // The faces and their outlines.
  const vertexcolor = card.faceOf.map(face => faceColours[face % faceColours.length]);
  const faces = surface(card, { vertexcolor, hoverinfo: 'none' });
  const [x, y, z] = card.outlines;
  const outlines = { type: 'scatter3d', mode: 'lines', x, y, z, line: { color: ink, width: 2 }, hoverinfo: 'skip' };
  const area = plot(section, [faces, outlines], scene(card.points, card.unit));

  // The selector follows the pointer until a face is clicked. A face's row starts with its id.
  let clickedId = null;
  const rowOf = event => card.faces.rows[card.faceOf[event.points[0].pointNumber]];
  area.on('plotly_hover', event => {
    const row = rowOf(event);
    pointed.textContent = row.map((cell, i) => `${card.faces.titles[i]} ${formatted(cell)}`).join(', ');
    selector.value = `--face id=${clickedId ?? row[0]}`;
  });
  area.on('plotly_click', event => {
    clickedId = rowOf(event)[0];
    selector.value = `--face id=${clickedId}`;
  });
}

// One column of the page's table, against whichever of its results the reader chooses.
function drawSweep(section, { column, firstResult }) {
  const { titles, rows } = content.cards.find(card => card.kind === 'table');
  const controls = add(section, 'label', { className: 'controls', textContent: 'Show' });
  const choice = add(controls, 'select');
  for (let result = firstResult; result < titles.length; result++) {
    const hasNumbers = rows.some(row => typeof row[result] === 'number');
    if (hasNumbers) add(choice, 'option', { text: titles[result], value: result });
  }

  const valuesOf = i => rows.map(row => typeof row[i] === 'string' ? escaped(row[i]) : row[i]);
  const draw = () => {
    const dots = { x: valuesOf(column), y: valuesOf(choice.value), text: valuesOf(0), ...styles.dots };
    plot(section, [dots], { xaxis: axis(titles[column]), yaxis: axis(titles[choice.value] ?? '') });
  };
  choice.onchange = draw;
  draw();
}

function fillRows(body, rows) {
  body.replaceChildren();
  for (const row of rows) {
    const line = add(body, 'tr');
    for (const cell of row) add(line, 'td', { textContent: formatted(cell) });
  }
}

function drawTable(section, { titles, rows }) {
  const table = add(section, 'table');
  const head = add(add(table, 'thead'), 'tr');
  const body = add(table, 'tbody');

  // A click on a heading sorts by it, and another reverses the order.
  const sortBy = (heading, column) => {
    const descends = heading.ariaSort === 'ascending';
    for (const other of head.children) other.ariaSort = null;
    heading.ariaSort = descends ? 'descending' : 'ascending';
    const sign = descends ? -1 : 1;
    fillRows(body, [...rows].sort((a, b) => sign * compareCells(a[column], b[column])));
  };
  titles.forEach((textContent, column) => {
    const heading = add(head, 'th', { textContent });
    heading.onclick = () => sortBy(heading, column);
  });
  fillRows(body, rows);
}

const kinds = { chart: drawChart, map: drawMap, relief: drawRelief, part: drawPart, sweep: drawSweep, table: drawTable };

// The page

add(document.body, 'h1', { textContent: content.title });
const figures = add(document.body, 'div', { className: 'figures' });
for (const [name, value] of content.figures) {
  const figure = add(figures, 'div', { textContent: name });
  add(figure, 'b', { textContent: value });
}
for (const textContent of content.warnings) add(document.body, 'p', { className: 'warning', textContent });

// Every section is in place before the first is drawn, so that each plot finds its final width.
const main = add(document.body, 'main');
const sections = content.cards.map(card => add(main, 'section', { className: card.kind, style: `grid-column: span ${card.columns}` }));
content.cards.forEach((card, i) => {
  add(sections[i], 'h2', { textContent: card.heading });
  add(sections[i], 'p', { textContent: card.caption });
  kinds[card.kind](sections[i], card);
});
