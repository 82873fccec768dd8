import type { Baseline } from '../baseline/baseline';
import { listOf, unique } from '../compiler/lists';
import { memoize } from '../compiler/memoize';
import type { Declaration } from '../keys/declarations';
import { changesOf } from './changed-key-sets';
import { listedCountOf } from './diff/outline';
import { questionsOf } from './diff/questions';
import { problemWithSchemaIn } from './sources/schemas-in';
import { answersTo } from './sources/scripts';
import type { KeySetSource } from './sources/source';

function unreadableSchemasOf(baseline: Baseline): string[] {
  return baseline.editedFiles().flatMap(({ old, current }) => {
    if (!current) return [];
    const name = baseline.nameOf(current);
    const [now, then] = [problemWithSchemaIn(current), old && problemWithSchemaIn(old)];
    if (now)
      return [
        `${name} ${now}, so its new members may go unreported. Mend the file, or tag the places.`,
      ];
    return then
      ? [
          `At the baseline, ${name} ${then}, so its new members may go unreported. Check their places by hand.`,
        ]
      : [];
  });
}

/** With no type to ask, only a list that has got longer suggests a new member. */
function listsMore(declaration: Declaration, olds: readonly Declaration[] = []): boolean {
  const count = declaration.form === 'keySet' ? listedCountOf(declaration) : 0;
  const oldCounts = olds.map(listedCountOf);
  return !oldCounts.includes(count) && oldCounts.some((old) => old > 1 && old < count);
}

function unresolvedDeclarationsOf(baseline: Baseline): string[] {
  const { current, olds } = questionsOf(baseline);
  const questions = current.filter(({ declaration }) =>
    listsMore(declaration, olds.get(declaration)),
  );
  return answersTo(baseline, 'current', questions).flatMap(({ missingModules }, at) => {
    const declaration = questions[at]?.declaration;
    if (!declaration || !missingModules) return [];
    const where = `\`${declaration.name}\` in ${baseline.nameOf(declaration.node.getSourceFile())}`;
    const cause =
      missingModules.length > 0
        ? `the types of ${listOf(missingModules, (name) => `\`${name}\``, ', ', 3)} aren't installed`
        : "its type doesn't resolve";
    const cure = missingModules.length > 0 ? 'Install or build them' : 'Mend it';
    return `${where} can't be read, as ${cause}, so its new members may go unreported. ${cure}, or tag the places.`;
  });
}

/** One member with no constant value leaves the whole enum an open set. */
export function openEnumsAmong(baseline: Baseline, sources: readonly KeySetSource[]): string[] {
  return sources.flatMap(({ name, file, members }) => {
    const computed = members.find(({ isComputed }) => isComputed)?.name;
    return computed === undefined
      ? []
      : `\`${name}.${computed}\` in ${baseline.nameOf(file)} has no constant value, so the places of \`${name}\` may go unreported. Give it one, or check them by hand.`;
  });
}

/** A sentence for each edited source whose new members can't be told, so that none is missed in silence. */
export const unreadableSourcesOf = memoize((baseline: Baseline): string[] =>
  unique([
    ...unreadableSchemasOf(baseline),
    ...unresolvedDeclarationsOf(baseline),
    ...openEnumsAmong(
      baseline,
      changesOf(baseline).map(({ current }) => current),
    ),
  ]),
);
