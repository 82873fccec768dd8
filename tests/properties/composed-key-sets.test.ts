import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Baseline } from '../../src/baseline/baseline';
import { startLook } from '../../src/compiler/memory/disk';
import { projectOf } from '../../src/compiler/project';
import { keySetsWithNewMembers } from '../../src/new-members/changed-key-sets';
import { sourceChangesOf } from '../../src/new-members/source-changes';
import { unreadableSourcesOf } from '../../src/new-members/unreadable-sources';
import { programOf, ROOT, typeErrorsOf } from '../helpers/compiler';
import { lint, ruleSetting } from '../helpers/lint';
import { commit, git, repositoryOf } from '../helpers/repository';
import { forAll } from './generators/check';
import { compositions } from './generators/compositions';

/** What the compiler gives each exported key set, in a whole program. */
function membersByName(files) {
  const program = programOf({ files });
  const checker = program.getTypeChecker();
  const index = checker.getSymbolAtLocation(program.getSourceFile(`${ROOT}/index.ts`));
  const membersOf = (symbol) =>
    checker.getDeclaredTypeOfSymbol(symbol).types?.map(({ value }) => value);
  return Object.fromEntries(
    checker.getExportsOfModule(index).map((each) => [each.name, membersOf(each)]),
  );
}

function differencesOf({ names, before, after }) {
  const [old, current] = [membersByName(before), membersByName(after)];
  return names.map((name) => ({
    name,
    old: old[name],
    added: current[name].filter((each) => !old[name].includes(each)).sort(),
  }));
}

it("finds the new members that two whole programs' types differ by, with a program at hand or none", () => {
  let gains = 0;
  forAll(compositions, 50, (history) => {
    const { names, before, after } = history;
    const root = repositoryOf(before);
    const foundWith = (project) => {
      startLook({ isInBatch: false });
      const changes = sourceChangesOf(new Baseline({ folder: root }, project));
      return names.map((name) =>
        changes
          .filter(({ current }) => current.name === name)
          .flatMap(({ added }) => added.map(({ member }) => member.value))
          .sort(),
      );
    };
    expect(typeErrorsOf({ files: after })).toEqual([]);
    const expected = differencesOf(history).map(({ added }) => added);
    const context = JSON.stringify({ before, after }, null, 2);
    expect(foundWith(projectOf(programOf({ root, files: after }))), context).toEqual(expected);
    git(root, 'switch', '--create', 'work');
    commit(root, after);
    expect(foundWith(undefined), context).toEqual(expected);
    gains += expected.filter(({ length }) => length > 0).length;
  });
  expect(gains).toBeGreaterThan(40);
});

it('reports the complete list of each key set that gained a member, and no other', () => {
  forAll(compositions, 40, (history) => {
    const large = differencesOf(history).filter(({ old }) => old.length > 2);
    const main = [
      `import type { ${history.names} } from './index';`,
      ...large.map(
        ({ name, old }) => `export const all${name}: ${name}[] = ${JSON.stringify(old)};`,
      ),
    ].join('\n');
    const root = repositoryOf({ 'main.ts': main, ...history.before });
    const reports = lint(
      { root, files: { 'main.ts': main, ...history.after } },
      ruleSetting('no-forgotten-member'),
    );
    expect(
      reports.map(({ message }) => /^`all(\w+)`/.exec(message)[1]),
      JSON.stringify({ ...history, main }, null, 2),
    ).toEqual(large.filter(({ added }) => added.length > 0).map(({ name }) => name));
  });
});

it('reads a key set that is half typed, or whose import leads nowhere, without a crash', () => {
  forAll(
    fc.tuple(compositions, fc.nat(), fc.nat(), fc.nat(40)),
    60,
    ([{ before, after }, which, at, length]) => {
      const names = Object.keys(after);
      const name = names[which % names.length];
      const start = at % after[name].length;
      const text = after[name].slice(0, start) + after[name].slice(start + length);
      const project = projectOf(
        programOf({ root: repositoryOf(before), files: { ...after, [name]: text } }),
      );
      startLook({ isInBatch: false });
      const baseline = new Baseline({ folder: project.program.getCurrentDirectory() }, project);
      expect(
        () => [keySetsWithNewMembers(project, baseline), unreadableSourcesOf(baseline)],
        text,
      ).not.toThrow();
    },
  );
});
