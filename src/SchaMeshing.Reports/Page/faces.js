// Values on one face: its heights as a relief, and its gap or its pressure as a map.
'use strict';

const exaggerations = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000];

// An axis along which exaggerating adds more than this share to the extent no longer measures the face.
const mostStretch = 0.2;

// The cells along the longer side of a map.
const mapCells = 420;

// Where nothing presses, the face is grey.
const pressureColours = [[0, '#e4e8ed'], [0.01, '#fdf0b0'], [0.25, '#fbb03f'], [0.5, '#e5552d'], [0.75, '#9c1f63'], [1, '#2a0a4a']];

// The extent of the drawn points along each axis, cut off where the face runs on beyond the card's window.
function rangesInWindow({ points, window }, drawn) {
  return drawn.map((values, i) => {
    const [least, greatest] = boundsOf(values);
    const [trueLeast, trueGreatest] = boundsOf(points[i]);
    if (!window) return [least, greatest];
    return [trueLeast < window[i][0] ? window[i][0] : least, trueGreatest > window[i][1] ? window[i][1] : greatest];
  });
}

function plotRelief(section, card, points, look) {
  const scaledAxes = points.map((values, i) => extentOf(values) <= (1 + mostStretch) * extentOf(card.points[i]));
  const readings = { colorbar: colorbar(card.valueUnit), hovertemplate: '%{intensity:.4g}<extra></extra>' };
  const coloured = surface(points, card.corners, { ...readings, ...look });
  const view = { ranges: rangesInWindow(card, points), unit: card.unit, eye: slantedView(card.facing, 0.75), scaledAxes, hasColours: true };
  plotScene(section, [coloured], view);
}

function drawRelief(section, card) {
  // The points hold their displacements once already.
  const draw = choice => {
    const more = exaggerations[choice] - 1;
    const points = card.points.map((values, i) => values.map((value, point) => value + more * card.displacements[i][point]));
    plotRelief(section, card, points, { intensity: card.values, colorscale: 'Viridis' });
  };
  const first = Math.max(exaggerations.findLastIndex(times => times <= card.exaggeration), 0);
  const range = { min: 0, max: exaggerations.length - 1, step: 1, value: first };
  addSlider(section, 'Exaggeration', range, choice => `${exaggerations[choice]}×`, draw);
  draw(first);
}

// Returns a function that draws values on a flat face, as seen along the axis of its normal.
function flatPainter(section, card, colorscale, [zmin, zmax]) {
  const axes = [0, 1, 2].filter(i => i !== card.normalAxis);
  const ranges = rangesInWindow(card, card.points);
  const sides = axes.map(i => ranges[i][1] - ranges[i][0]);
  const counts = sides.map(side => Math.ceil(mapCells * side / Math.max(...sides)));
  const [xs, ys] = axes.map((i, n) => Array.from({ length: counts[n] }, (_, cell) => ranges[i][0] + sides[n] * (cell + 0.5) / counts[n]));
  const [x, y] = axes.map(i => `${'xyz'[i]} (${card.unit})`);
  const inCells = axes.map((i, n) => card.points[i].map(value => (value - ranges[i][0]) / sides[n] * counts[n]));

  return atPoints => {
    const values = new Array(xs.length * ys.length).fill(null);
    rasterise(...inCells, card.corners, ...counts, (cell, triangle, weights) => {
      if (triangle.every(point => atPoints[point] !== null)) values[cell] = interpolated(atPoints, triangle, weights);
    });
    plotGrid(section, { x, y, xs, ys, values }, { zmin, zmax, colorscale, colorbar: colorbar(card.valueUnit) });
  };
}

// The same for a curved face, where a point without a value takes the colour of the greatest.
function curvedPainter(section, card, colorscale, [cmin, cmax]) {
  return values => plotRelief(section, card, card.points, { intensity: values.map(value => value ?? cmax), colorscale, cmin, cmax });
}

// All frames share one scale of colours.
function drawField(section, card) {
  const { frames, isPressure } = card;
  const [least, greatest] = boundsOf(frames.flatMap(frame => boundsOf(frame.values)));
  const range = isPressure ? [0, greatest || 1] : [least, greatest];
  const painter = card.normalAxis === null ? curvedPainter : flatPainter;
  const paint = painter(section, card, isPressure ? pressureColours : 'Viridis', range);
  const draw = frame => paint(frames[frame].values);
  const last = frames.length - 1;
  if (last > 0) addSlider(section, 'Increment', { min: 0, max: last, step: 1, value: last }, frame => frames[frame].label, draw);
  draw(last);
}
