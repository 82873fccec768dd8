#!/usr/bin/env node
import { createRequire } from 'node:module';
import v8 from 'node:v8';

// The command uses the compiler's API as it loads. TypeScript 7 has none, so that is checked first.

const SIDE_BY_SIDE = 'typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7';

const load = createRequire(import.meta.url);

function problemWithTypeScript(): string | undefined {
  try {
    const { version, createProgram } = load('typescript') as {
      version?: string;
      createProgram?: unknown;
    };
    if (createProgram) return undefined;
    return `TypeScript ${String(version)} has no API for this command. Install version 6 beside it: \`npm install --save-dev ${SIDE_BY_SIDE}\`.`;
  } catch {
    return "TypeScript can't be loaded. Run `npm install --save-dev typescript@6`.";
  }
}

const problem = problemWithTypeScript();
if (problem) {
  process.stderr.write(`enum-exhaustive: ${problem}\n`);
  process.exitCode = 2;
} else {
  // A run is too short for inlining to pay off, and optimizing with it takes a fifth of the CPU time.
  v8.setFlagsFromString('--no-turbo-inlining');
  load('./command-main.cjs');
}
