import fs from 'node:fs';
import { defineConfig } from 'tsup';

// Node is slow to `import` a large CommonJS package such as `typescript`, as it first scans the
// package for its exports. So the ES module only hands on what `require` gives.
const ES_MODULE = `import { createRequire } from 'node:module';

export default createRequire(import.meta.url)('./index.cjs');
`;

/**
 * Each export of `typescript` is a getter, and the rules read some for every node of a file.
 * This has a bundle read each one once, as it loads.
 */
function withoutGetters(bundle: string): string {
  const read = /\bts\d*__default\.default\.(\w+)/g;
  const names = new Set([...bundle.matchAll(read)].map(([, name = '']) => `${name}: ts$${name}`));
  const required = /^var (\w+) = require\('typescript'\);$/m;
  if (!required.test(bundle)) throw new Error('The bundle has another form than expected.');
  return bundle
    .replace(read, (_, name: string) => `ts$${name}`)
    .replace(
      required,
      (line, ts: string) => `${line}\nconst { ${[...names].join(', ')} } = ${ts};`,
    );
}

async function finishBundles(): Promise<void> {
  for (const name of ['dist/index.cjs', 'dist/command-main.cjs'])
    await fs.promises.writeFile(name, withoutGetters(await fs.promises.readFile(name, 'utf8')));
  await fs.promises.writeFile('dist/index.js', ES_MODULE);
}

export default defineConfig([
  {
    entry: {
      index: 'src/index.ts',
      command: 'src/command/bin.ts',
      'command-main': 'src/command/main.ts',
    },
    format: 'cjs',
    target: 'node20',
    shims: true,
    // With `treeshake`, Rollup writes the CommonJS: `require()` gives the plugin itself, as eslintrc
    // needs, `typescript` is not copied for each file that imports it, and the command loads no parser.
    treeshake: 'smallest',
    onSuccess: finishBundles,
  },
  {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    cjsInterop: true,
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  },
]);
