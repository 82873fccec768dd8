// Draws the demo's output, read from standard input, as a terminal.
import fs from 'node:fs';

const COLOURS = [
  [/^\$/, '#f0f6fc'],
  [/^\+/, '#7ee787'],
  [/^-/, '#ff7b72'],
  [/^src/, '#79c0ff'],
  [/^ {2}Forgotten/, '#ff7b72'],
  [/^ {2}To review/, '#e3b341'],
  [/^/, '#c9d1d9'],
];
const [COLUMN, ROW, MARGIN] = [7.9, 19, 16];

const lines = fs.readFileSync(0, 'utf8').trimEnd().split('\n');
const width = Math.ceil(Math.max(...lines.map(({ length }) => length)) * COLUMN) + 2 * MARGIN;
const height = lines.length * ROW + 2 * MARGIN;
const rows = lines.map((line, index) => {
  const [, colour] = COLOURS.find(([pattern]) => pattern.test(line));
  const text = line.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${MARGIN}" y="${MARGIN + 14 + index * ROW}" fill="${colour}" xml:space="preserve">${text}</text>`;
});

console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="Menlo, Consolas, monospace" font-size="13">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${rows.join('\n')}
</svg>`);
