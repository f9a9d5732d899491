// Labels on the faces of a scene. Plotly's own would shine through the part, so these are put where a face can be seen.
'use strict';

// What is in sight is worked out on cells of so many pixels. A face needs to be more than two of them wide for a label.
const sightCell = 2;
const leastInset = 2;
const noFace = -1;

// What a pixel of distance from a face's middle costs a label's place, in pixels of depth inside the face.
const centrePull = 0.05;

// Labels wait for the wheel to rest for so many milliseconds.
const labelDelay = 120;

// The nearest face in each cell.
function facesInSight(view, corners, faceOf, columns, rows) {
  const faces = new Int32Array(columns * rows).fill(noFace);
  const nearest = new Float64Array(columns * rows).fill(-Infinity);
  const inCells = pixels => pixels.map(pixel => pixel / sightCell);
  rasterise(inCells(view.xs), inCells(view.ys), corners, columns, rows, (cell, triangle, weights) => {
    const nearness = interpolated(view.nearness, triangle, weights);
    if (nearness <= nearest[cell]) return;
    nearest[cell] = nearness;
    faces[cell] = faceOf[triangle[0]];
  });
  return faces;
}

// How many cells each lies inside its face, by one sweep down and one up.
function insets(faces, columns) {
  const inset = new Float64Array(faces.length).fill(Infinity);
  const relax = (cell, step) => {
    for (const neighbour of [cell + step, cell + step * columns])
      inset[cell] = Math.min(inset[cell], faces[neighbour] === faces[cell] ? inset[neighbour] + 1 : 1);
  };
  for (let cell = 0; cell < faces.length; cell++) relax(cell, -1);
  for (let cell = faces.length - 1; cell >= 0; cell--) relax(cell, 1);
  return inset;
}

// The best first: deep inside the face, and near its middle.
function ranked(places) {
  const [middleX, middleY] = [0, 1].map(i => places.reduce((total, place) => total + place[i], 0) / places.length);
  const merits = places.map(([x, y, inset]) => inset * sightCell - centrePull * Math.hypot(x - middleX, y - middleY));
  return [...places.keys()].sort((a, b) => merits[b] - merits[a]).map(i => places[i]);
}

// Each face in sight, the largest first, with the pixels that could bear its label.
function placesOnFaces(view, corners, faceOf) {
  const [columns, rows] = [view.width, view.height].map(pixels => Math.ceil(pixels / sightCell));
  const faces = facesInSight(view, corners, faceOf, columns, rows);
  const inset = insets(faces, columns);
  const places = new Map();
  faces.forEach((face, cell) => {
    if (face === noFace || inset[cell] < leastInset) return;
    if (!places.has(face)) places.set(face, []);
    places.get(face).push([sightCell * (cell % columns + 0.5), sightCell * (Math.floor(cell / columns) + 0.5), inset[cell]]);
  });
  return [...places].sort(([, a], [, b]) => b.length - a.length).map(([face, own]) => [face, ranked(own)]);
}

// Puts a label at the first of its places where it covers no other, if there is one.
function placeLabel(layer, taken, { text, className, places }) {
  const label = add(layer, 'span', { textContent: text, className });
  const [width, height] = [label.offsetWidth, label.offsetHeight];
  const isApart = ([x, y], other) => 2 * Math.abs(x - other.x) > width + other.width || 2 * Math.abs(y - other.y) > height + other.height;
  const place = places.find(candidate => taken.every(other => isApart(candidate, other)));
  if (!place) return label.remove();
  const x = Math.min(Math.max(place[0], width / 2), layer.clientWidth - width / 2);
  const y = Math.min(Math.max(place[1], height / 2), layer.clientHeight - height / 2);
  taken.push({ x, y, width, height });
  Object.assign(label.style, { left: `${x - width / 2}px`, top: `${y - height / 2}px` });
}

// Shows the labels that labelsNow gives, and again whenever the view has changed. Returns the function that does so.
function keepLabelled(area, labelsNow) {
  const layer = add(area, 'div', { className: 'labels' });
  const show = () => {
    layer.replaceChildren();
    const taken = [];
    for (const label of labelsNow()) placeLabel(layer, taken, label);
  };
  let timer;
  area.on('plotly_relayouting', () => layer.replaceChildren());
  area.on('plotly_relayout', () => {
    clearTimeout(timer);
    timer = setTimeout(show, labelDelay);
  });
  show();
  return show;
}
