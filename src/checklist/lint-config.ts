import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ESLintModule from 'eslint';
import { listFiles } from '../baseline/git';
import { groupBy } from '../compiler/lists';
import { finderOfFolderWith } from '../compiler/tsconfigs';
import type { PlaceKind } from '../places/search';
import { NAMESPACE, settingsOf, type Settings } from '../rules/shared/settings';
import type { NewMemberOptions } from '../rules/shared/table-options';

export const RULES: Record<PlaceKind, string> = {
  other: `${NAMESPACE}/no-forgotten-member`,
  record: `${NAMESPACE}/no-incomplete-record`,
  collection: `${NAMESPACE}/no-incomplete-collection`,
};

/** What the ESLint config says of one file. A rule that it doesn't mention has its defaults. */
export interface FileConfig {
  /** The folder that its patterns start from. */
  readonly folder: string;
  readonly settings: Settings;
  /** Nothing for a rule that is off. */
  readonly optionsOf: (kind: PlaceKind) => NewMemberOptions | undefined;
}

/** What ESLint 8.57 to 10 have in common. */
interface AnyESLint {
  readonly ESLint: { readonly version: string };
  loadESLint(options: { useFlatConfig: boolean }): Promise<typeof ESLintModule.ESLint>;
}

interface CalculatedConfig {
  readonly settings?: Record<string, unknown>;
  readonly rules?: Record<
    string,
    [severity: number | string, options?: NewMemberOptions] | undefined
  >;
}

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(
  (extension) => `eslint.config.${extension}`,
);
const LEGACY = ['', '.js', '.cjs', '.json', '.yaml', '.yml'].map(
  (extension) => `.eslintrc${extension}`,
);
const MOST_PROBES = 20;

/** The repository's ESLint configs. ESLint is loaded only if there is one. */
export class LintConfig {
  readonly #root: string;
  readonly #folderWith: Record<'flat' | 'legacy', (folder: string) => string | undefined>;
  readonly #warn: (message: string) => void;
  readonly #linters = new Map<string, Promise<ESLintModule.ESLint | undefined>>();

  constructor(root: string, warn: (message: string) => void) {
    this.#root = root;
    this.#folderWith = {
      flat: finderOfFolderWith(FLAT, root),
      legacy: finderOfFolderWith(LEGACY, root),
    };
    this.#warn = warn;
  }

  async #load(cwd: string, useFlatConfig: boolean): Promise<ESLintModule.ESLint | undefined> {
    try {
      const own = createRequire(import.meta.url);
      const eslint = own(
        own.resolve('eslint', { paths: [cwd, path.dirname(own.resolve('typescript'))] }),
      ) as AnyESLint;
      if (!useFlatConfig && parseInt(eslint.ESLint.version) > 9) return undefined;
      const ESLint = await eslint.loadESLint({ useFlatConfig });
      // With this, a file that the config doesn't cover is not taken for one that it ignores.
      const linter = new ESLint({
        cwd,
        overrideConfig: useFlatConfig ? [{ files: ['**/?*'] }] : undefined,
      });
      await linter.calculateConfigForFile(path.join(cwd, 'index.ts'));
      return linter;
    } catch (error) {
      const [reason = ''] = String(error instanceof Error ? error.message : error).split('\n');
      this.#warn(
        `the ESLint config in ${cwd} can't be loaded, so the defaults hold there. ${reason}`,
      );
      return undefined;
    }
  }

  /** Nothing for a file that the config ignores. */
  async of(fileName: string): Promise<FileConfig | undefined> {
    const flat = this.#folderWith.flat(path.dirname(fileName));
    const legacy = this.#folderWith.legacy(path.dirname(fileName));
    // ESLint itself finds the nearest eslintrc, and takes `.eslintignore` from where it runs.
    const folder = flat ?? this.#root;
    const hasConfig = flat !== undefined || legacy !== undefined;
    if (hasConfig && !this.#linters.has(folder))
      this.#linters.set(folder, this.#load(folder, flat !== undefined));
    const linter = hasConfig ? await this.#linters.get(folder) : undefined;
    if (await linter?.isPathIgnored(fileName)) return undefined;
    const config = (await linter?.calculateConfigForFile(fileName)) as CalculatedConfig | undefined;
    return {
      folder,
      settings: settingsOf(config?.settings ?? {}),
      optionsOf(kind) {
        const [severity, options = {}] = config?.rules?.[RULES[kind]] ?? [];
        return severity === 0 || severity === 'off' ? undefined : options;
      },
    };
  }

  /** The baseline that the config names for the TypeScript files under `cwd`. */
  async baselineAt(cwd: string): Promise<Settings['baseline']> {
    const names = listFiles(cwd, ['ls-files', '-z', '--', '*.ts', '*.tsx', '*.mts', '*.cts']);
    const step = Math.ceil(names.length / MOST_PROBES);
    const probes = [...names.filter((_, at) => at % step === 0), 'index.ts'].map((name) =>
      path.join(cwd, name),
    );
    const byConfig = groupBy(probes, (name) => this.#folderWith.flat(path.dirname(name)));
    // Loading each package's config would take longer than all the rest.
    const own = this.#folderWith.flat(cwd);
    for (const probe of (own && byConfig.get(own)) ?? [...byConfig.values()][0] ?? []) {
      const baseline = (await this.of(probe))?.settings.baseline;
      if (baseline !== undefined) return baseline;
    }
    return undefined;
  }
}
