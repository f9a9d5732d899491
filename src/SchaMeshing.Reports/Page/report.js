// Lays out the page that Page.cs wrote.
'use strict';

// By the names of CardKind.
const kinds = {
  chart: drawChart,
  map: drawMap,
  sweep: drawSweep,
  table: drawTable,
  part: drawPart,
  model: drawModel,
  relief: drawRelief,
  field: drawField,
};

add(document.body, 'h1', { textContent: content.title });
const madeBy = add(document.body, 'p', { className: 'origin', textContent: `SchaMeshing ${content.version}, ` });
if (!content.command) madeBy.append('called as a library');

// Word by word, so that no line ends within a flag.
for (const word of content.command?.split(' ') ?? []) {
  add(madeBy, 'code', { textContent: word });
  madeBy.append(' ');
}

const figures = add(document.body, 'div', { className: 'figures' });
for (const { name, value, isWithheld } of content.figures) {
  const figure = add(figures, 'div', { textContent: name });
  add(figure, isWithheld ? 'i' : 'b', { textContent: value });
}
for (const textContent of content.warnings) add(document.body, 'p', { className: 'warning', textContent });
for (const textContent of content.notes) add(document.body, 'p', { className: 'note', textContent });

// Every section is in place before the first is drawn, so that each plot finds its final width.
const main = add(document.body, 'main');
const sections = content.cards.map(card => add(main, 'section', { className: `${card.kind} span${card.columns}` }));
content.cards.forEach((card, i) => {
  add(sections[i], 'h2', { textContent: card.heading });
  add(sections[i], 'p', { textContent: card.caption });
  kinds[card.kind](sections[i], card);
});
