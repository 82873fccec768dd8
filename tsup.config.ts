import fs from 'node:fs';
import { defineConfig } from 'tsup';

// Node is slow to `import` a large CommonJS package such as `typescript`, as it first scans the
// package for its exports. So the ES module only hands on what `require` gives.
const ES_MODULE = `import { createRequire } from 'node:module';

export default createRequire(import.meta.url)('./index.cjs');
`;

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
    onSuccess: () => fs.promises.writeFile('dist/index.js', ES_MODULE),
  },
  {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    cjsInterop: true,
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  },
]);
