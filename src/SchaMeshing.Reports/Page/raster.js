// Triangles on a grid of cells.
'use strict';

// Lets a centre that lies on an edge count for both triangles, and not for neither.
const edgeSlack = 1e-9;

// Calls visit(cell, corners, weights) for each cell whose centre a triangle covers. The points are in cells from the grid's corner.
function rasterise(xs, ys, corners, columns, rows, visit) {
  for (let entry = 0; entry < corners.length; entry += 3) {
    const triangle = corners.slice(entry, entry + 3);
    const [ax, bx, cx] = triangle.map(point => xs[point] - 0.5);
    const [ay, by, cy] = triangle.map(point => ys[point] - 0.5);
    const twiceArea = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const lastRow = Math.min(Math.max(ay, by, cy), rows - 1);
    const lastColumn = Math.min(Math.max(ax, bx, cx), columns - 1);
    for (let row = Math.max(Math.ceil(Math.min(ay, by, cy)), 0); row <= lastRow; row++) {
      for (let column = Math.max(Math.ceil(Math.min(ax, bx, cx)), 0); column <= lastColumn; column++) {
        const b = ((column - ax) * (cy - ay) - (cx - ax) * (row - ay)) / twiceArea;
        const c = ((bx - ax) * (row - ay) - (column - ax) * (by - ay)) / twiceArea;
        const isInside = b >= -edgeSlack && c >= -edgeSlack && b + c <= 1 + edgeSlack;
        if (isInside) visit(row * columns + column, triangle, [1 - b - c, b, c]);
      }
    }
  }
}

function interpolated(values, [a, b, c], weights) {
  return weights[0] * values[a] + weights[1] * values[b] + weights[2] * values[c];
}
