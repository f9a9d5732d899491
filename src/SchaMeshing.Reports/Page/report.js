// Lays out the cards that Page.cs wrote. Users' text only ever becomes text nodes, or is escaped for Plotly.
'use strict';
const content = JSON.parse(document.getElementById('content').textContent);
const blue = '#2563a8', orange = '#d9731a';
const lighting = { ambient: 0.65, diffuse: 0.55, specular: 0.05, facenormalsepsilon: 0, vertexnormalsepsilon: 0 };
const styles = {
  line: { mode: 'lines', line: { color: blue } },
  dots: { mode: 'markers', marker: { color: blue, size: 8 } },
  fit: { mode: 'lines', line: { color: orange } },
  band: { mode: 'none', fill: 'toself', fillcolor: 'rgba(217, 115, 26, 0.25)' },
  bars: { type: 'bar', marker: { color: blue } },
  wire: { mode: 'lines', line: { color: '#1d2733', width: 0.5, simplify: false }, hoverinfo: 'skip' },
};
const plain = text => String(text).replace(/&/g, '&amp;').replace(/</g, '&lt;');
const shown = cell => typeof cell === 'number' && !Number.isInteger(cell) ? String(Number(cell.toPrecision(4))) : cell ?? '';
const axis = (text, more) => ({ title: { text: plain(text), standoff: 10 }, exponentformat: 'power', automargin: true, zeroline: false, ...more });
const colorbar = text => ({ title: { text }, thickness: 12, len: 0.85, exponentformat: 'power' });

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function plot(section, traces, layout) {
  const area = section.querySelector('.drawing') ?? add(section, 'div', { className: 'drawing' });
  Plotly.react(area, traces, { margin: { l: 10, r: 10, t: 10, b: 10 }, showlegend: false, ...layout }, { displaylogo: false, responsive: true });
  return area;
}

function surface({ points: [x, y, z], corners }, more) {
  const [i, j, k] = [0, 1, 2].map(corner => corners.filter((_, h) => h % 3 === corner));
  return { type: 'mesh3d', x, y, z, i, j, k, lighting, lightposition: { x: 1e4, y: 2e4, z: 1e5 }, ...more };
}

// True proportions, with the longest side always the same length on the screen.
function scene(points, unit) {
  const spans = points.map(values => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)));
  const [x, y, z] = spans.map(span => Math.max(1.4 * span / Math.max(...spans), 1e-4));
  const along = (name, share) => ({ title: { text: `${name} (${unit})` }, showspikes: false, nticks: 5, visible: share > 0.15 });
  const camera = { eye: { x: 1.1, y: -1.5, z: 1.2 }, center: { x: 0, y: 0, z: -0.15 } };
  return { uirevision: 'kept', scene: { aspectratio: { x, y, z }, camera, xaxis: along('x', x), yaxis: along('y', y), zaxis: along('z', z) } };
}

const kinds = {
  chart(section, { x, y, scales, curves }) {
    plot(section, curves.map(curve => ({ x: curve.x, y: curve.y, name: curve.name, ...styles[curve.style] })), {
      showlegend: curves.length > 1,
      legend: { x: 0.02, y: 0.98 },
      xaxis: axis(x, { type: scales === 'log' ? 'log' : 'linear', showgrid: scales !== 'equal' }),
      yaxis: axis(y, scales === 'equal' ? { scaleanchor: 'x', showgrid: false } : { type: scales === 'linear' ? 'linear' : 'log' }),
    });
  },

  map(section, { x, y, xs, ys, values, unit, range }) {
    const z = ys.map((_, row) => values.slice(row * xs.length, (row + 1) * xs.length));
    const sizes = values.filter(value => value !== null).map(Math.abs).sort((a, b) => a - b);
    const reach = Math.max(sizes[Math.floor(0.99 * sizes.length)] ?? 0, 1e-12);
    const [zmin, zmax] = range ?? [-reach, reach];
    plot(section, [{ type: 'heatmap', x: xs, y: ys, z, zmin, zmax, colorscale: range ? 'Viridis' : 'RdBu', colorbar: colorbar(unit) }],
      { xaxis: axis(x, { showgrid: false }), yaxis: axis(y, { scaleanchor: 'x', showgrid: false }) });
  },

  relief(section, card) {
    const draw = times => {
      const points = card.points.map((values, a) => values.map((value, i) => value + (times - 1) * (card.lifts?.[a][i] ?? 0)));
      const greatest = card.values.reduce((a, b) => Math.max(a, b ?? a), 0);
      const look = { intensity: card.values.map(value => value ?? greatest), colorscale: 'Viridis', colorbar: colorbar(card.unit) };
      plot(section, [surface({ ...card, points }, { ...look, hovertemplate: '%{intensity:.4g}<extra></extra>' })], scene(points, card.unit));
    };
    if (card.lifts) {
      const controls = add(section, 'label', { className: 'controls', textContent: 'Exaggeration' });
      const slider = add(controls, 'input', { type: 'range', min: 0, max: 3, step: 0.1, value: 0 });
      const factor = add(controls, 'span', { textContent: '1×' });
      slider.oninput = () => {
        const times = Number((10 ** slider.value).toPrecision(2));
        factor.textContent = `${times}×`;
        draw(times);
      };
    }
    draw(1);
  },

  part(section, card) {
    const controls = add(section, 'div', { className: 'controls' });
    const selector = add(controls, 'input', { type: 'text', id: 'selector', readOnly: true, placeholder: '--face …' });
    add(controls, 'button', { textContent: 'Copy', onclick: () => { selector.select(); document.execCommand('copy'); } });
    const pointed = add(controls, 'span', { id: 'pointed' });
    const colours = ['#8fb4d9', '#f0b67f', '#9fd0a8', '#d9a3c3', '#e3d48a', '#a9a3dc', '#8fd0cf'];
    const [x, y, z] = card.outlines;
    const area = plot(section, [
      surface(card, { vertexcolor: card.faceOf.map(face => colours[face % colours.length]), hoverinfo: 'none' }),
      { type: 'scatter3d', mode: 'lines', x, y, z, line: { color: '#1d2733', width: 2 }, hoverinfo: 'skip' },
    ], scene(card.points, card.unit));
    let held = null;
    const rowOf = event => card.faces.rows[card.faceOf[event.points[0].pointNumber]];
    area.on('plotly_hover', event => {
      pointed.textContent = rowOf(event).map((cell, i) => `${card.faces.titles[i]} ${shown(cell)}`).join(', ');
      selector.value = `--face id=${held ?? rowOf(event)[0]}`;
    });
    area.on('plotly_click', event => { selector.value = `--face id=${held = rowOf(event)[0]}`; });
  },

  sweep(section, { column, firstResult }) {
    const { titles, rows } = content.cards.find(card => card.kind === 'table');
    const choice = add(add(section, 'label', { className: 'controls', textContent: 'Show' }), 'select');
    titles.forEach((text, value) => {
      if (value >= firstResult && rows.some(row => typeof row[value] === 'number')) add(choice, 'option', { text, value });
    });
    const values = i => rows.map(row => typeof row[i] === 'string' ? plain(row[i]) : row[i]);
    choice.onchange = () => plot(section, [{ x: values(column), y: values(choice.value), text: values(0), ...styles.dots }],
      { xaxis: axis(titles[column]), yaxis: axis(titles[choice.value] ?? '') });
    choice.onchange();
  },

  table(section, { titles, rows }) {
    const table = add(section, 'table'), head = add(add(table, 'thead'), 'tr'), body = add(table, 'tbody');
    const fill = sorted => {
      body.replaceChildren();
      for (const row of sorted) {
        const line = add(body, 'tr');
        for (const cell of row) add(line, 'td', { textContent: shown(cell) });
      }
    };
    const compare = (a, b) => typeof a === 'number' && typeof b === 'number' ? a - b : String(a ?? '').localeCompare(String(b ?? ''));
    titles.forEach((textContent, i) => add(head, 'th', {
      textContent,
      onclick({ target }) {
        const sign = target.ariaSort === 'ascending' ? -1 : 1;
        for (const title of head.children) title.ariaSort = title !== target ? null : sign > 0 ? 'ascending' : 'descending';
        fill([...rows].sort((a, b) => sign * compare(a[i], b[i])));
      },
    }));
    fill(rows);
  },
};

add(document.body, 'h1', { textContent: content.title });
const figures = add(document.body, 'div', { className: 'figures' });
for (const [name, value] of content.figures) add(add(figures, 'div', { textContent: name }), 'b', { textContent: value });
for (const textContent of content.warnings) add(document.body, 'p', { className: 'warning', textContent });
const main = add(document.body, 'main');
const sections = content.cards.map(card => add(main, 'section', { className: card.kind, style: `grid-column: span ${card.columns}` }));
content.cards.forEach((card, i) => {
  add(sections[i], 'h2', { textContent: card.heading });
  add(sections[i], 'p', { textContent: card.caption });
  kinds[card.kind](sections[i], card);
});
