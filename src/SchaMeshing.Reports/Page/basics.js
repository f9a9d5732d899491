// Text, elements and controls. Users' text only ever becomes text nodes, or is escaped for Plotly.
'use strict';
const content = JSON.parse(document.getElementById('content').textContent);

const blue = '#2563a8';
const orange = '#d9731a';
const ink = '#1d2733';

// Pale colours are for faces and bodies, and strong ones for curves.
const paleColours = ['#8fb4d9', '#f0b67f', '#9fd0a8', '#d9a3c3', '#e3d48a', '#a9a3dc', '#8fd0cf'];
const strongColours = [blue, orange, '#2e8b57', '#b03a7a', '#8a7a12', '#6a55b8', '#17898c', '#b3342c'];

function colourOf(number, colours) {
  return colours[number % colours.length];
}

function escaped(text) {
  return String(text).replace(/&/g, '&amp;').replace(/</g, '&lt;');
}

function formatted(cell) {
  const isFraction = typeof cell === 'number' && !Number.isInteger(cell);
  return isFraction ? String(Number(cell.toPrecision(4))) : cell ?? '';
}

function boundsOf(values) {
  const numbers = values.filter(Number.isFinite);
  return [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), -Infinity)];
}

function extentOf(values) {
  const [least, greatest] = boundsOf(values);
  return greatest - least;
}

function add(parent, tag, properties = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  return parent.appendChild(element);
}

function controlsOf(section) {
  return section.querySelector('.controls') ?? add(section, 'div', { className: 'controls' });
}

// A slider, with the words that describe gives for its value.
function addSlider(section, name, range, describe, onChange) {
  const label = add(controlsOf(section), 'label', { textContent: name });
  const slider = add(label, 'input', { type: 'range', name, ...range });
  const words = add(label, 'span', { textContent: describe(range.value) });
  slider.oninput = () => {
    words.textContent = describe(slider.valueAsNumber);
    onChange(slider.valueAsNumber);
  };
}

// A list to choose from. Its value is the number of the choice.
function addChoice(section, name, choices, chosen, onChange) {
  const label = add(controlsOf(section), 'label', { textContent: name });
  const list = add(label, 'select', { name });
  for (const text of choices) add(list, 'option', { text });
  list.selectedIndex = chosen;
  list.onchange = () => onChange(list.selectedIndex);
}

function drawingOf(section) {
  return section.querySelector('.drawing') ?? add(section, 'div', { className: 'drawing' });
}

// Draws in the section, or draws there again.
function plot(section, traces, layout) {
  const area = drawingOf(section);
  const defaults = { margin: { l: 10, r: 10, t: 10, b: 10 }, showlegend: false, font: { family: 'system-ui, sans-serif', color: ink } };

  // Plotly's default camera knows nothing of how a scene was fitted to its card.
  const options = { displaylogo: false, responsive: true, modeBarButtonsToRemove: ['resetCameraDefault3d'] };
  Plotly.react(area, traces, { ...defaults, ...layout }, options);
  return area;
}
