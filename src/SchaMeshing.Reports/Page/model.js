// The bodies of a mesh with their rough faces, and what holds and loads them in each step.
'use strict';

// By the names of ActionKind.
const actionColours = { held: '#3d4b5c', symmetry: '#c9d1d9', moved: '#7b3fb0', loaded: '#c62f25' };

// Shares of the model's longest side: an arrow, its head, and how far apart bodies start.
const arrowLength = 0.17;
const headLength = 0.055;
const usualSeparation = 0.6;

// A label stands so many pixels beyond what it names. A face is small if it has fewer places for one than this.
const labelOffsets = [16, 38, 60, 82];
const smallFace = 600;

// Arrows and supports, as one list of points, with the triangles of their heads and the pairs of their shafts.
function marksOf({ kind, marks }, shifts, size) {
  const points = [];
  const corners = [];
  const shafts = [];
  for (const { body, at, normal, direction } of marks) {
    // An arrow that pushes ends on the face, and any other starts there.
    const foot = sum(at, shifts[body]);
    const pushes = dot(direction, normal) < -0.5;
    const lifted = sum(foot, scaled(normal, headLength * size / 2));
    const tip = pushes ? foot : sum(lifted, scaled(direction, arrowLength * size));
    const back = length => sum(tip, scaled(direction, -length * size));

    // The head is a pyramid.
    const radius = (kind === 'held' ? 0.55 : 0.3) * headLength * size;
    const [across, other] = screenAxes(direction, Math.abs(direction[2]) < 0.9 ? upwards : [1, 0, 0]);
    const base = [across, other, scaled(across, -1), scaled(other, -1)].map(side => sum(back(headLength), scaled(side, radius)));
    const first = points.length;
    points.push(tip, ...base, back(kind === 'held' ? 0 : arrowLength));
    corners.push(...[0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1, 1, 3, 2, 1, 4, 3].map(point => first + point));
    shafts.push(first, first + 5);
  }
  return { points: [0, 1, 2].map(i => points.map(point => point[i])), corners, shafts, colour: actionColours[kind] };
}

// The axis along which the bodies follow each other.
function stackingAxis(bodies) {
  const spreads = [0, 1, 2].map(i => extentOf(bodies.map(body => body.centre[i])));
  return spreads.lastIndexOf(Math.max(...spreads));
}

// The bodies part along that axis in their order. The last moves by that length, or by a half more if there are over two.
function shiftsOf(bodies, along, separation) {
  const order = [...bodies].sort((a, b) => a.centre[along] - b.centre[along]);
  const stride = bodies.length > 2 ? 1.5 * separation / (bodies.length - 1) : separation;
  return bodies.map(body => [0, 1, 2].map(i => i === along ? stride * order.indexOf(body) : 0));
}

// Rough pieces are coloured by their heights, and the others by their body, or by what acts on them.
function modelTraces(card, points, corners, actions) {
  const { pieces, faceOf } = card;
  const isRough = point => pieces[faceOf[point]].isRough;
  const colours = pieces.map(({ face, body }) =>
    actions.some(action => action.face === face && action.kind === 'symmetry') ? actionColours.symmetry : colourOf(body, paleColours));
  const plain = { vertexcolor: faceOf.map(piece => colours[piece]), flatshading: true, hoverinfo: 'skip' };
  const rough = { intensity: card.heights, colorscale: 'Viridis', colorbar: colorbar(card.heightUnit), hoverinfo: 'skip' };

  const isShown = new Set(corners);
  const outlineOf = test => card.outlines.filter(point => isShown.has(point) && test(pieces[faceOf[point]]));
  const marked = actions.filter(action => action.kind !== 'symmetry');
  const traces = [
    surface(points, corners.filter(point => !isRough(point)), plain),
    surface(points, corners.filter(isRough), rough),
    segments(points, outlineOf(() => true), { color: ink, width: 1.5 }),
    ...marked.map(({ face, kind }) => segments(points, outlineOf(piece => piece.face === face), { color: actionColours[kind], width: 6 })),
  ];
  return traces.filter(trace => (trace.i ?? trace.x).length > 0);
}

// Beyond the marks of a face, on the side to which its normal points on the screen.
function placesBeside(area, { kind, marks }, shifts, size) {
  const reach = (kind === 'held' ? headLength : arrowLength) * size;
  const ends = marks.flatMap(({ body, at, normal, direction }) => {
    const foot = sum(at, shifts[body]);
    return [foot, sum(foot, scaled(normal, reach * Math.max(Math.abs(dot(normal, direction)), 0.1)))];
  });
  const { xs, ys } = projected(area, [0, 1, 2].map(i => ends.map(point => point[i])));
  const angle = Math.atan2(ys[1] - ys[0], xs[1] - xs[0]);
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const beyond = Math.max(...xs.map((x, i) => (x - xs[0]) * dx + (ys[i] - ys[0]) * dy));

  // The axes have their titles below the model.
  const offsets = dy > 0 ? labelOffsets.slice(1) : labelOffsets;
  return offsets.map(offset => [xs[0] + (beyond + offset) * dx, ys[0] + (beyond + offset) * dy]);
}

// Holds and loads are always named, and rough faces and planes of symmetry where they are in sight.
function modelLabels(area, card, { points, corners, actions, shifts, size }) {
  const inSight = placesOnFaces(projected(area, points), corners, card.faceOf);
  const placesOn = test => inSight.filter(([piece]) => test(card.pieces[piece])).flatMap(([, places]) => places);
  const ofMarked = actions.filter(action => action.marks.length > 0).map(action =>
    ({ text: `${action.face}: ${action.text}`, className: action.kind, places: placesBeside(area, action, shifts, size) }));
  const ofSymmetry = actions.filter(action => action.kind === 'symmetry').map(({ face, kind, text }) =>
    ({ text, className: kind, places: placesOn(piece => piece.face === face) }));

  // A name would hide a small rough face, so it stands above that.
  const roughFaces = new Set(card.pieces.filter(piece => piece.isRough).map(piece => piece.face));
  const ofRough = [...roughFaces].map(face => {
    const places = placesOn(piece => piece.isRough && piece.face === face);
    const lift = places.length < smallFace ? labelOffsets[0] : 0;
    return { text: face, className: 'rough', places: places.map(([x, y]) => [x, y - lift]) };
  });
  return [...ofMarked, ...ofRough, ...ofSymmetry];
}

function addBodySwitches(section, bodies, hidden, draw) {
  bodies.forEach(({ name }, body) => {
    const label = add(controlsOf(section), 'label');
    const box = add(label, 'input', { type: 'checkbox', checked: true });
    add(label, 'span', { className: 'body', textContent: name, style: `background: ${colourOf(body, paleColours)}` });
    box.onchange = () => {
      hidden[body] = !box.checked;
      draw();
    };
  });
}

function drawModel(section, card) {
  const { bodies, pieces, faceOf, steps, unit } = card;
  const size = Math.max(...card.points.map(extentOf));
  const along = stackingAxis(bodies);
  const bodyOf = point => pieces[faceOf[point]].body;
  const hidden = bodies.map(() => false);
  let separation = card.startsApart && bodies.length > 1 ? usualSeparation : 0;
  let step = steps.length - 1;
  let shown;
  let relabel;

  const draw = () => {
    const shifts = shiftsOf(bodies, along, separation * size);
    const points = card.points.map((values, i) => values.map((value, point) => value + shifts[bodyOf(point)][i]));
    const corners = card.corners.filter(point => !hidden[bodyOf(point)]);
    const actions = (steps[step]?.actions ?? []).map(action => ({ ...action, marks: action.marks.filter(mark => !hidden[mark.body]) }));
    const marks = actions.filter(action => action.marks.length > 0).map(action => marksOf(action, shifts, size));
    const markTraces = marks.flatMap(mark => [
      surface(mark.points, mark.corners, { color: mark.colour, flatshading: true, hoverinfo: 'skip' }),
      segments(mark.points, mark.shafts, { color: mark.colour, width: 4 }),
    ]);

    // An axis along which the bodies have parted no longer measures them.
    const ranges = points.map((values, i) => boundsOf(values.concat(...marks.map(mark => mark.points[i]))));
    const scaledAxes = [0, 1, 2].map(i => i !== along || separation === 0);
    const view = { ranges, unit, scaledAxes, eye: slantedView(card.facing, 0.5), hasColours: pieces.some(piece => piece.isRough) };
    const area = plotScene(section, [...modelTraces(card, points, corners, actions), ...markTraces], view);
    shown = { points, corners, actions, shifts, size };
    if (relabel) relabel();
    else relabel = keepLabelled(area, () => modelLabels(area, card, shown));
  };

  if (steps.length > 1) {
    addChoice(section, 'Step', steps.map(({ name }) => name), step, chosen => {
      step = chosen;
      draw();
    });
  }
  if (bodies.length > 1) {
    addSlider(section, 'Apart', { min: 0, max: 2, step: 0.1, value: separation }, () => '', chosen => {
      separation = chosen;
      draw();
    });
    if (bodies.length <= mostLegendEntries) addBodySwitches(section, bodies, hidden, draw);
  }
  draw();
}
