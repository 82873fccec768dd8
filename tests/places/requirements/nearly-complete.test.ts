import * as records from '../../helpers/records';

const { accepts, suggests, run, inferred, TWO, THIRD } = records;

run('over half of an enum', [
  suggests(
    'nearly complete',
    `export const depth = { ${TWO}${THIRD} };`,
    inferred('nearlyComplete'),
  ),
  accepts(
    'half or less',
    `
    enum Wind { North, East, South, West }
    export const knots = { [Wind.North]: 1, [Wind.East]: 2 };`,
  ),
  accepts(
    'nearly complete, with a miss handled',
    `
    const depth: Record<string, number> = { ${TWO} };
    export const at = (tide: Tide) => depth[tide] ?? 0;`,
  ),
  ...[
    'const { [tide]: found = 0 } = depth; return found;',
    'const { [tide]: found } = depth; return found ?? 0;',
    'return Object.prototype.hasOwnProperty.call(depth, tide);',
    'return Reflect.has(depth, tide);',
    'const { [tide]: found } = depth; return isNaN(found) ? 0 : found;',
    'const found = depth[tide]; return isNaN(found) ? 0 : found;',
    'const gauge = { level: depth[tide] }; return gauge.level ?? 0;',
    'const memo = <T>(make: () => T) => make(); const found = memo(() => depth[tide]); return found ?? 0;',
    'for (let left = depth[tide]; left; left -= 1) tide += 1;',
    'const rest: Record<string, number> = { [Tide.High]: 9 }; return rest[tide] ?? depth[tide];',
    'const rest: Record<string, number> = { [Tide.High]: 9 }; return tide in rest ? 9 : depth[tide];',
    'return [tide].map((each) => depth[each]).filter(Boolean);',
    'const all = [tide].map((each) => depth[each]); return all.filter((it) => it !== undefined);',
    'return [1, tide ? depth[tide] : 0].find((it) => it);',
    'return [depth[tide]].filter((it) => Number.isFinite(it));',
    'return Number.isFinite(depth[tide]) ? depth[tide] + 1 : 0;',
  ].map((body) =>
    accepts(
      `nearly complete, with ${body}`,
      `
      const depth: Record<string, number> = { ${TWO} };
      export function at(tide: Tide) { ${body} }`,
    ),
  ),
  suggests(
    'nearly complete, and destructured without care',
    `
    const depth: Record<string, number> = { ${TWO}⟦, [Tide.High]: 0⟧ };
    export function at(tide: Tide) { const { [tide]: found } = depth; return found; }`,
    inferred('nearlyComplete', { suggestions: 2 }),
  ),
  accepts(
    'nearly complete, and read only by constants',
    `const depth = { ${TWO} }; export const range = depth[Tide.Mid] - depth[Tide.Low];`,
  ),
  accepts('nearly complete, inline', `declare function log(data: object): void; log({ ${TWO} });`),
]);
