// Axes, their ticks, and colour bars.
'use strict';

// Numbers are written out up to this power of ten.
const plainPowers = 5;
const numberStyle = { exponentformat: 'power', minexponent: plainPowers };

// A logarithmic axis of fewer decades has ticks between the powers of ten, and a very short one has even ticks.
const decadesForPowers = 2.5;
const decadesForSteps = 0.5;
const mostLogTicks = 8;

function axis(text, more) {
  const frame = { showline: true, linecolor: '#aab2bd', ticks: 'outside', tickcolor: '#aab2bd', zeroline: false };
  return { title: { text: escaped(text), standoff: 10 }, automargin: true, ...numberStyle, ...frame, ...more };
}

function colorbar(text) {
  return { title: { text: escaped(text) }, thickness: 12, len: 0.85, outlinewidth: 0, ...numberStyle };
}

// Without the last digits that multiplying leaves.
function tidy(number) {
  return Number(number.toPrecision(10));
}

// No more than so many multiples of 1, 2 or 5 times a power of ten.
function roundValues([least, greatest], most) {
  const multiples = step => {
    const first = Math.ceil(least / step);
    const count = Math.floor(greatest / step) - first + 1;
    return Array.from({ length: count }, (_, i) => tidy((first + i) * step));
  };
  const power = 10 ** Math.floor(Math.log10((greatest - least) / most));
  return [1, 2, 5, 10, 20].map(factor => multiples(factor * power)).find(values => values.length <= most);
}

// Plotly's own would label 0.02 and 20 both as a small "2".
function logTicks(values) {
  const [least, greatest] = boundsOf(values.filter(value => value > 0));
  const decades = Math.log10(greatest / least);
  if (!(decades > 0)) return { type: 'log' };
  if (decades >= decadesForPowers) return { type: 'log', dtick: Math.ceil(decades / mostLogTicks) };

  const first = Math.floor(Math.log10(least));
  const powers = Array.from({ length: Math.ceil(decades) + 2 }, (_, i) => 10 ** (first + i));
  const factors = decades < 1 ? [1, 1.5, 2, 3, 5, 7] : [1, 2, 5];
  const stepped = powers.flatMap(power => factors.map(factor => tidy(factor * power)));
  const tickvals = decades < decadesForSteps ? roundValues([least, greatest], mostLogTicks) : stepped;
  return { type: 'log', tickvals, ticktext: tickvals.map(String) };
}
