// Views in 3D. They are orthographic and in true proportions, and their height on the screen is 2 in Plotly's units.
'use strict';

const lighting = { ambient: 0.66, diffuse: 0.45, specular: 0.05, facenormalsepsilon: 0, vertexnormalsepsilon: 0 };

// Above the eye, and to its left. Plotly takes this in clip coordinates, whose z runs away from the eye in long strides.
const lightposition = { x: -0.6e4, y: 5e4, z: -100 };
const upwards = [0, 0, 1];
const eyeDistance = 6;

// The room around the box for the ticks and the titles, and the room that a tick needs, in pixels.
const sceneMargin = 52;
const pixelsPerTick = 45;

// A box has this share of its longest side as room around its content, so that a flat one has a thickness too.
const padding = 0.005;

// Vectors are arrays of three numbers.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const scaled = (a, factor) => a.map(value => factor * value);
const sum = (...vectors) => vectors.reduce((a, b) => a.map((value, i) => value + b[i]));
const unitOf = a => scaled(a, 1 / Math.hypot(...a));
const asArray = ({ x, y, z }) => [x, y, z];
const asObject = ([x, y, z]) => ({ x, y, z });

// The directions of the screen: to the right, up, and towards the eye.
function screenAxes(eye, up) {
  const towards = unitOf(eye);
  const right = unitOf(cross(up, towards));
  return [right, cross(towards, right), towards];
}

// A direction from which a face with that normal is seen at a slant. Steepness is how far above a level face the eye is.
function slantedView(facing, steepness) {
  const normal = facing ?? upwards;
  const isLevel = Math.abs(normal[2]) > Math.SQRT1_2;
  if (isLevel) return unitOf([0.55, -0.85, Math.sign(normal[2]) * steepness]);
  return unitOf(sum(normal, scaled(cross(upwards, normal), 0.9), scaled(upwards, 0.55)));
}

function surface(points, corners, more) {
  const [x, y, z] = points;
  const [i, j, k] = [0, 1, 2].map(corner => corners.filter((_, entry) => entry % 3 === corner));
  return { type: 'mesh3d', x, y, z, i, j, k, lighting, lightposition, ...more };
}

// A line between each pair of the points' numbers.
function segments(points, pairs, line) {
  const broken = values => pairs.flatMap((point, entry) => entry % 2 === 0 ? [values[point]] : [values[point], null]);
  const [x, y, z] = points.map(broken);
  return { type: 'scatter3d', mode: 'lines', x, y, z, line, hoverinfo: 'skip' };
}

function paddedRanges(ranges) {
  const longest = Math.max(...ranges.map(([least, greatest]) => greatest - least));
  const room = padding * longest;
  return ranges.map(([least, greatest]) => [least - room, greatest + room]);
}

// An axis that is too short on the screen for two ticks is left out. No tick stands at a corner, where it would meet another.
function sceneAxis(title, range, pixels) {
  const clearance = 0.2 * pixelsPerTick / pixels * (range[1] - range[0]);
  const most = Math.floor(pixels / pixelsPerTick) + 1;
  if (most < 2) return { range, visible: false };
  const tickvals = roundValues([range[0] + clearance, range[1] - clearance], most);
  const ticks = { tickvals, ticktext: tickvals.map(value => String(value).replace('-', '−')), tickangle: 0, tickfont: { size: 11 } };
  return { range, title: { text: title, font: { size: 12 } }, showspikes: false, zeroline: false, gridcolor: '#e6e9ed', ...ticks };
}

// Draws the box between those ranges as large as it fits. The axes that are false in scaledAxes are not to scale, and are left out.
function plotScene(section, traces, { ranges, unit, eye, scaledAxes = [true, true, true], hasColours = false }) {
  const area = drawingOf(section);
  const margin = { l: 0, r: hasColours ? 80 : 0, t: 0, b: 0 };
  const box = paddedRanges(ranges);
  const sides = box.map(([least, greatest]) => greatest - least);
  const [right, up] = screenAxes(eye, upwards);
  const spanAlong = direction => dot(sides, direction.map(Math.abs));
  const pixelsPerLength = Math.min(
    (area.clientWidth - margin.r - 2 * sceneMargin) / spanAlong(right),
    (area.clientHeight - 1.5 * sceneMargin) / spanAlong(up));

  const [xaxis, yaxis, zaxis] = ['x', 'y', 'z'].map((name, i) => {
    const pixels = scaledAxes[i] ? pixelsPerLength * sides[i] * Math.hypot(right[i], up[i]) : 0;
    return sceneAxis(`${name} (${unit})`, box[i], pixels);
  });
  const aspectratio = asObject(scaled(sides, 2 * pixelsPerLength / area.clientHeight));
  const centre = scaled(up, -0.5 * sceneMargin / area.clientHeight);
  const camera = { eye: asObject(sum(centre, scaled(eye, eyeDistance))), center: asObject(centre), projection: { type: 'orthographic' } };
  return plot(section, traces, { margin, uirevision: 'kept', scene: { aspectmode: 'manual', aspectratio, camera, xaxis, yaxis, zaxis } });
}

// Where points are now on a scene's canvas: pixels from its left and from its top, and nearness to the eye.
function projected(area, points) {
  const { camera, aspectratio, xaxis, yaxis, zaxis } = area.layout.scene;
  const canvas = area.querySelector('canvas');
  const centre = asArray(camera.center);
  const directions = screenAxes(sum(asArray(camera.eye), scaled(centre, -1)), camera.up ? asArray(camera.up) : upwards);
  const inScene = [xaxis, yaxis, zaxis].map(({ range: [least, greatest] }, i) =>
    points[i].map(value => ((value - least) / (greatest - least) - 0.5) * asArray(aspectratio)[i] - centre[i]));
  const along = ([a, b, c]) => inScene[0].map((x, i) => a * x + b * inScene[1][i] + c * inScene[2][i]);
  const [right, up, nearness] = directions.map(along);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  return { xs: right.map(x => (width + x * height) / 2), ys: up.map(y => (1 - y) * height / 2), nearness, width, height };
}
