/** What the end-to-end tests install beside the plugin. docs/setup.md states the versions. */
export const TOOL_CHAINS = {
  oldest: { eslint: '8.57.0', typescript: '5.0.4', 'typescript-eslint': '8.74.0' },
  middle: { eslint: '9.39.5', typescript: '5.9.3' },
  newest: { eslint: '10.17.0', typescript: '6.0.3' },
  native: {
    eslint: '10.17.0',
    typescript: 'npm:@typescript/typescript6@6.0.2',
    '@typescript/native': 'npm:typescript@7.1.2',
    'typescript-eslint': '8.76.0',
  },
};

/** Installed once, with the newest tool chain, for all tests that need no other. */
export const NEIGHBOURS = {
  '@eslint/markdown': '9.0.0',
  jiti: '2.7.0',
  'lint-staged': '16.3.4',
  pnpm: '12.29.0',
  prettier: '3.10.3',
  svelte: '5.61.1',
  'svelte-eslint-parser': '1.13.0',
  turbo: '2.11.14',
  'typescript-eslint': '8.76.0',
  'vscode-langservers-extracted': '4.10.0',
  vue: '3.5.47',
  'vue-eslint-parser': '10.5.1',
};

/** The generators and builders that the README names, in versions that run on Node 20. */
export const STACKS = {
  '@bufbuild/buf': '1.76.0',
  '@bufbuild/protobuf': '2.10.1',
  '@bufbuild/protoc-gen-es': '2.10.1',
  '@graphql-codegen/cli': '5.0.7',
  '@graphql-codegen/typescript': '4.1.6',
  '@prisma/client': '7.10.1',
  '@sinclair/typebox': '0.34.52',
  'drizzle-orm': '0.45.4',
  graphql: '16.11.0',
  'openapi-typescript': '7.13.0',
  prisma: '7.10.1',
  valibot: '1.6.0',
  zod: '4.6.7',
};

/** Libraries whose types make literals widen in ways of their own. */
export const LIBRARIES = {
  '@angular/common': '19.2.25',
  '@angular/core': '19.2.25',
  '@types/react': '19.3.4',
  openai: '6.49.0',
  rxjs: '7.8.2',
};
