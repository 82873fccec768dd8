import { describe, expect, it } from 'vitest';
import { configFromManual } from '../helpers/manual';
import { Project, tsconfig } from './support/project';
import { expectSampleMended } from './support/sample';

const config = configFromManual('eslint.config.mjs');
const TIDE = { 'src/tide.ts': `export enum Tide { Low = 'low', High = 'high' }\n` };

// `⟦new⟧` and `⟦old⇒new⟧` show the edit.
const EDIT = /⟦(?:([^⟧⇒]*)⇒)?([^⟧]*)⟧/g;
const MARKER = 'TODO(enum-exhaustive): fill in';

const SCRIPT = `import ⟦type ⇒⟧{ Tide } from './tide';
// @exhaustive
const tides: Tide[] = [⟦Tide.Low, Tide.High⟧];
const depth: Record<'in' | 'out', number> = {
  in: 1,⟦
  out: 0, // ${MARKER}⟧
};
const boat = { sail: 'up'⟦ as const⟧ };
const sail: 'up' | 'down' = boat.sail;
enum Wind { North = 'North', South = 'South', West = ⟦'South'⇒'West' /* TODO(enum-exhaustive): was 'South' */⟧ }
`;

async function expectFixes(sources, others) {
  const version = (replacement) =>
    Object.fromEntries(
      Object.entries(sources).map(([name, text]) => [name, text.replace(EDIT, replacement)]),
    );
  const project = new Project({ ...TIDE, ...others, ...version('$1') });
  const { messages } = await project.lint(['--fix', 'src']);
  for (const [name, text] of Object.entries(version('$2'))) expect(project.read(name)).toBe(text);
  return { project, left: messages.filter(({ messageId }) => messageId !== 'marker') };
}

it.each([
  ['tsx', { jsx: 'preserve' }],
  ['mts', { verbatimModuleSyntax: true }],
  ['cts', { module: 'preserve' }],
  ['ts', { strict: false }],
])('fixes a .%s file under %o', async (extension, compilerOptions) => {
  const { project, left } = await expectFixes(
    { [`src/main.${extension}`]: SCRIPT },
    { ...config, 'tsconfig.json': tsconfig(compilerOptions) },
  );
  expect(left).toEqual([]);
  expect(await project.typeErrors()).toBe('');
});

it('mends the sample without `strict`', async () => {
  await expectSampleMended({ ...config, 'tsconfig.json': tsconfig({ strict: false }) });
});

describe('components', () => {
  const others = {
    ...configFromManual('eslint.config.mjs, with components'),
    'tsconfig.json': tsconfig({}, { include: ['src/**/*.ts', 'src/**/*.vue', 'src/**/*.svelte'] }),
  };

  it('are listed at a new member by their own lines, whichever file is linted first', async () => {
    const tide = (more) => ({ 'src/tide.ts': `export enum Tide { Low, Mid, High${more} }` });
    const project = new Project({
      ...others,
      ...tide(''),
      'src/Tides.vue': `<template>\n  <p />\n</template>\n<script setup lang="ts">\nimport { Tide } from './tide';\nconst tides = [Tide.Low, Tide.Mid, Tide.High];\n</script>\n`,
    }).committed();
    project.write(tide(', Flood'));
    for (const files of [['src/tide.ts'], ['src/Tides.vue', 'src/tide.ts']]) {
      const { messages } = await project.lint(files);
      expect(messages.map(({ message }) => message)).toContain(
        'Tide.Flood is new, and is missing from src/Tides.vue:6.',
      );
    }
  });

  it('are fixed in Vue', async () => {
    const template = '<template>\n  <p>{{ tides }} {{ depth }}</p>\n</template>\n';
    const { left } = await expectFixes(
      {
        'src/Last.vue': `${template}<script setup lang="ts">\n${SCRIPT}</script>\n`,
        'src/Twice.vue': `<script lang="ts">\nexport const size = 1;\n</script>\n${template}<script setup lang="ts">\n${SCRIPT}</script>\n`,
        'src/None.vue': template,
      },
      others,
    );
    expect(left).toEqual([]);
  });

  it('keep an enum value that a Vue template compares with', async () => {
    const script = `<script setup lang="ts">
enum Tab { Home = 'home', Search = 'search', Profile = 'profle' }
defineProps<{ tab: Tab }>();
</script>\n`;
    const project = new Project({
      ...others,
      'src/Tabs.vue': `<template>\n  <p v-if="tab === 'profle'" />\n</template>\n${script}`,
    });
    const [report] = (await project.lint(['src/Tabs.vue'])).messages;
    expect(report.message).toContain('No autofix: line 2 spells the old value.');
    expect(report.fix).toBeUndefined();

    project.write({ 'src/Tabs.vue': `<template>\n  <p />\n</template>\n${script}` });
    expect((await project.lint(['src/Tabs.vue'])).messages[0].fix.text).toContain("'profile'");
  });

  it('leave a cast table that a Vue template goes through', async () => {
    const project = new Project({
      ...others,
      'src/Prices.vue': `<script setup lang="ts">
const prices = { small: 1, medium: 2 } as Record<'small' | 'medium' | 'large', number>;
const priceOf = (size: keyof typeof prices) => prices[size];
</script>
<template><p v-for="price in prices">{{ price.toFixed(2) }} {{ priceOf('small') }}</p></template>\n`,
    });
    const [report] = (await project.lint(['src/Prices.vue'])).messages;
    expect([report.messageId, report.fix]).toEqual(['type', undefined]);
  });

  it('are fixed in Svelte', async () => {
    const markup = '{#each tides as tide}\n  <p>{tide} {depth.in}</p>\n{/each}\n';
    const { left } = await expectFixes(
      {
        'src/First.svelte': `<script lang="ts">\n${SCRIPT}</script>\n${markup}`,
        'src/Runes.svelte': `${markup}<script lang="ts">\n${SCRIPT}let { size }: { size: number } = $props();\nconst twice = $derived(size * 2);\n</script>\n`,
        'src/None.svelte': '<p>Calm</p>\n',
      },
      others,
    );
    expect(left).toEqual([]);
  });
});

it('writes no TypeScript into JavaScript', async () => {
  const source = `/** @type {Record<'in' | 'out', Date>} */
export const times = { in: new Date()⟦, out: /** @type {never} */ (undefined) /* ${MARKER} */⟧ };
const boat = { sail: 'up' };
/** @type {'up' | 'down'} */
export const sail = boat.sail;
`;
  const { left } = await expectFixes(
    { 'src/times.js': source },
    {
      'eslint.config.mjs': config['eslint.config.mjs'].replace(
        /\];\n$/,
        `].map((preset) => ({ ...preset, files: ['**/*.js'] }));`,
      ),
      'tsconfig.json': tsconfig({ allowJs: true, checkJs: true, noEmit: true }),
    },
  );
  expect(left.map(({ message }) => message)).toEqual([
    expect.stringContaining('No autofix: JavaScript has no syntax for it'),
  ]);
});
