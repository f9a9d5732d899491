// Tables that sort, and that stay inside their cards.
'use strict';

// Longer text is wrapped.
const longestUnwrapped = 40;

// The widths of the columns are taken from so many rows.
const measuredRows = 100;

function compareCells(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a ?? '').localeCompare(String(b ?? ''));
}

function addTable(parent, titles, rows, columns) {
  const table = add(add(parent, 'div', { className: 'scrolled' }), 'table');
  const head = add(add(table, 'thead'), 'tr');
  if (titles.length > 0) columns.forEach(column => add(head, 'th', { textContent: titles[column] }));
  const body = add(table, 'tbody');
  for (const row of rows) {
    const line = add(body, 'tr');
    for (const column of columns) {
      const textContent = formatted(row[column]);
      add(line, 'td', { textContent, className: String(textContent).length > longestUnwrapped ? 'prose' : '' });
    }
  }
  return table;
}

// The columns in blocks that fit the card side by side. Each block begins with the columns that name a row.
function blocksOfColumns(parent, { titles, rows, keys }) {
  const count = rows.reduce((most, row) => Math.max(most, row.length), titles.length);
  const columns = Array.from({ length: count }, (_, column) => column);
  const trial = addTable(parent, titles, rows.slice(0, measuredRows), columns);
  trial.style.width = 'min-content';
  const widths = [...trial.rows[trial.rows.length - 1].cells].map(cell => cell.offsetWidth);
  const room = parent.clientWidth;
  parent.replaceChildren();

  const widthOf = block => block.reduce((sum, column) => sum + widths[column], 0);
  const blocks = [columns.slice(0, keys)];
  for (const column of columns.slice(keys)) {
    const isFull = blocks.at(-1).length > keys && widthOf([...blocks.at(-1), column]) > room;
    if (isFull) blocks.push(columns.slice(0, keys));
    blocks.at(-1).push(column);
  }
  return blocks;
}

function drawTable(section, card) {
  const tables = add(section, 'div');
  const blocks = blocksOfColumns(tables, card);

  // A click on a heading sorts by it, and another reverses the order.
  const draw = (sorted, sign) => {
    const rows = sorted === undefined ? card.rows : [...card.rows].sort((a, b) => sign * compareCells(a[sorted], b[sorted]));
    tables.replaceChildren();
    for (const columns of blocks) {
      addTable(tables, card.titles, rows, columns).querySelectorAll('th').forEach((heading, i) => {
        const isSorted = columns[i] === sorted;
        if (isSorted) heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
        heading.onclick = () => draw(columns[i], isSorted ? -sign : 1);
      });
    }
  };
  draw();
}
