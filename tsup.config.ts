import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  target: 'node20',
  clean: true,
  // Together these make `require()` give the plugin itself, as eslintrc needs.
  cjsInterop: true,
  footer: ({ format }) =>
    format === 'cjs' ? { js: 'module.exports = module.exports.default;' } : {},
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
});
