// A part with the ids of its faces, where pointing at one gives its selector.
'use strict';

// A press that moves by fewer pixels is a click.
const leastDrag = 4;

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

  // The selector follows the pointer until a face is clicked. Plotly's own click would also come with every drag.
  let pointedId = null;
  let clickedId = null;
  let pressed;
  area.on('plotly_hover', event => {
    const row = card.faces.rows[faceOf[event.points[0].pointNumber]];
    pointedId = row[0];
    pointed.textContent = row.map((cell, i) => `${card.faces.titles[i]} ${formatted(cell)}`).join(', ');
    selector.value = `--face id=${clickedId ?? pointedId}`;
  });
  area.on('plotly_unhover', () => pointedId = null);
  area.onpointerdown = event => pressed = { x: event.clientX, y: event.clientY, id: pointedId };
  area.onpointerup = event => {
    const isClick = pressed?.id && Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) < leastDrag;
    if (!isClick) return;
    clickedId = pressed.id;
    selector.value = `--face id=${clickedId}`;
  };
}
