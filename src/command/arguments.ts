import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { UsageError } from '../checklist/run';

const FORMAT_NAMES = ['text', 'json', 'markdown', 'github'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

export const HELP = `Lists the places in a repository that lack a new member of an enum or union.

Usage
  enum-exhaustive [options]         What lacks a member that is new since the baseline
  enum-exhaustive <name> [options]  A grid of one key set's members by its places

Options
  --baseline <revision>  What the work will join. By default, what the ESLint config
                         or CI names, or else the nearest default branch
  --staged               Judge what is staged, for a pre-commit hook
  --format <name>        text (the default), json, markdown or github
  -h, --help             Show this
  -v, --version          Show the version

Exit codes
  0  No place forgot a new member. Places to review never fail
  1  A place forgot one
  2  Bad arguments, or a baseline that can't be read`;

export interface Arguments {
  readonly keySet?: string;
  readonly baseline?: string;
  readonly staged?: boolean;
  readonly format: FormatName;
  readonly help?: boolean;
  readonly version?: boolean;
}

const OPTIONS = {
  baseline: { type: 'string' },
  staged: { type: 'boolean' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function refuse(complaint: string): never {
  throw new UsageError(`${complaint} See enum-exhaustive --help.`);
}

export function parseArguments(args: string[]): Arguments {
  const parse = (): ReturnType<
    typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>
  > => {
    try {
      return parseArgs({ args, options: OPTIONS, allowPositionals: true });
    } catch (error) {
      // Node's advice after the first sentence is about files that start with a dash.
      return refuse(`${(error as Error).message.split(/\.\s|\.$/)[0] ?? ''}.`);
    }
  };
  const { values, positionals } = parse();
  const format = FORMAT_NAMES.find((name) => name === (values.format ?? 'text'));
  if (!format)
    refuse(`--format takes ${FORMAT_NAMES.join(', ')}, but not "${values.format ?? ''}".`);
  if (values.baseline !== undefined && !/^[^\s-]/.test(values.baseline))
    refuse('--baseline takes a git revision.');
  if (positionals.some((each) => /[\\/]|\.\w+$/.test(each) && fs.existsSync(each)))
    throw new UsageError(
      "It takes no file names, as it reads the whole repository. In lint-staged, write `() => 'enum-exhaustive --staged'`, which passes none.",
    );
  if (positionals.length > 1) refuse(`Name one key set, not ${String(positionals.length)}.`);
  return { ...values, format, keySet: positionals[0] };
}
