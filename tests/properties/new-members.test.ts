import { expect, it } from 'vitest';
import { typeErrorsOf } from '../helpers/compiler';
import { lintAll, ruleSetting } from '../helpers/lint';
import { repositoryOf } from '../helpers/repository';
import { forAll } from './generators/check';
import { histories } from './generators/histories';

it('reports just the places that held every member and lack a new one, whatever else was edited', () => {
  const seen = { reported: 0, silent: 0 };
  forAll(histories, 60, ({ before, after, expected }) => {
    const project = { root: repositoryOf(before), files: after };
    expect(typeErrorsOf(project)).toEqual([]);
    const reports = lintAll(project, ruleSetting('no-forgotten-member'));
    const atPlaces = reports
      .filter(({ messageId }) => messageId === 'all')
      .map(({ name, line, message }) => {
        const lacked = /the new (.*)\.$/
          .exec(message)[1]
          .toLowerCase()
          .match(/\w+(?='|,|$)/g);
        return `${name}:${line} ${lacked.sort()}`;
      });
    const context = JSON.stringify({ before, after }, null, 2);
    expect(atPlaces.sort(), context).toEqual(
      expected.map(({ at, lacked }) => `${at} ${lacked.toSorted()}`).sort(),
    );
    const listed = reports
      .filter(({ messageId }) => messageId === 'newMember')
      .flatMap(({ message }) => message.match(/\w+\.ts:\d+/g));
    expect(listed.sort(), context).toEqual(
      expected.flatMap(({ at, lacked }) => lacked.map(() => at)).sort(),
    );
    seen[expected.length > 0 ? 'reported' : 'silent'] += 1;
  });
  expect(Math.min(seen.reported, seen.silent)).toBeGreaterThan(5);
});
