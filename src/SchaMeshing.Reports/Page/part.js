// A part with the ids of its faces, where pointing at one gives its selector.
'use strict';

function drawPart(section, card) {
  // The selector, and a line about the face under the pointer.
  const controls = controlsOf(section);
  const selector = add(controls, 'input', { type: 'text', id: 'selector', readOnly: true, placeholder: '--face …' });
  const copy = add(controls, 'button', { textContent: 'Copy' });
  const pointed = add(controls, 'span', { id: 'pointed' });
  copy.onclick = () => {
    selector.select();
    document.execCommand('copy');
  };

  // The faces, their outlines and their ids. A face's row starts with its id.
  const { points, corners, faceOf, unit } = card;
  const vertexcolor = faceOf.map(face => colourOf(face, paleColours));
  const traces = [surface(points, corners, { vertexcolor, hoverinfo: 'none' }), segments(points, card.outlines, { color: ink, width: 2 })];
  const area = plotScene(section, traces, { ranges: points.map(boundsOf), unit, eye: slantedView(upwards, 0.7) });
  keepLabelled(area, () => {
    const inSight = placesOnFaces(projected(area, points), corners, faceOf);
    return inSight.map(([face, places]) => ({ text: card.faces.rows[face][0], className: 'id', places }));
  });

  // The selector follows the pointer until a face is clicked.
  let clickedId = null;
  const rowOf = event => card.faces.rows[faceOf[event.points[0].pointNumber]];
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
