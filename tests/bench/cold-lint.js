// One lint of one project, in a process of its own so that nothing is warm.
import tseslint from 'typescript-eslint';
import { eslintFor, recommended, SOURCES } from './linting.js';

const { base, recommendedTypeChecked } = tseslint.configs;
const SETUPS = {
  none: [],
  switch: [base, { rules: { '@typescript-eslint/switch-exhaustiveness-check': 'error' } }],
  plugin: [recommended],
  preset: recommendedTypeChecked,
  both: [...recommendedTypeChecked, recommended],
};

const [folder, setup] = process.argv.slice(2);
const start = performance.now();
await eslintFor(folder, SETUPS[setup]).lintFiles(SOURCES);
console.log(
  JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS }),
);
