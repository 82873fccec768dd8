import type ts from 'typescript';
import { compareNames, groupBy } from '../compiler/lists';
import type { Project } from '../compiler/project';
import { changedKeySetOf, type Change, type ChangedKeySet } from '../new-members/changed-key-sets';
import { counterpartOf, isSubsetOf, rankOfSource } from '../new-members/copies';
import { withExtensions } from '../new-members/extensions';
import { nameOfSource } from '../new-members/sources/name-of-source';
import { sourcesAmong } from '../new-members/sources/scripts';
import { isWrittenIn, type KeySetSource } from '../new-members/sources/source';
import { openEnumsAmong } from '../new-members/unreadable-sources';
import { matchOf } from '../places/key-set/of-change';
import { locate, nameOfPlace } from '../places/locate';
import {
  membersFromWrites,
  readAgainstSource,
  spellsSeveralMembers,
  type ColumnContents,
} from '../places/read';
import { haveSameEntries } from '../places/same-entries';
import type { BaselineSearch } from '../places/search';
import { isLoneTest } from '../places/shapes/lone-test';
import { placesIn } from '../places/shapes/places-in';
import { isTagged } from '../places/tags/reach';
import { candidatesAmong, filesSpelling } from './candidates';
import { examineCandidates } from './examine';
import { emptyProject } from './packages';
import { positionIn, type ChecklistPlace, type Position } from './ranked-place';
import { listedFilesOf, UsageError, type Run } from './run';

// `enum-exhaustive Role`: what each place holds of one key set, with no baseline.

interface GridRow extends ChecklistPlace {
  /** For each member, whether the place holds it. */
  readonly holds: readonly boolean[];
}

/** A key set's members by its places. */
export interface Grid extends Position {
  readonly keySet: string;
  readonly members: readonly string[];
  readonly places: readonly GridRow[];
}

/** A key set as it stands, with every member an old one. */
function asUnchanged(project: Project, [source, ...copies]: Copies): ChangedKeySet {
  const change: Change = {
    old: source,
    current: source,
    oldVersions: new Map(),
    added: [],
    precedent: 'none',
    aliases: [],
  };
  return changedKeySetOf(project, change, copies);
}

/** A key set's source, and then its copies. */
type Copies = [KeySetSource, ...KeySetSource[]];

/**
 * Namesakes are copies if they share most of their members, for some may be stale. The fullest is the
 * source. Two schemas that each have a member of their own are two services' key sets.
 */
function withCopies(namesakes: readonly KeySetSource[]): Copies[] {
  const groups: Copies[] = [];
  const byLikelihood = (a: KeySetSource, b: KeySetSource): number =>
    b.members.length - a.members.length || rankOfSource(a) - rankOfSource(b);
  for (const each of namesakes.toSorted(byLikelihood)) {
    const sharesMost = ([source]: Copies): boolean =>
      (each.kind !== 'schema' || source.kind !== 'schema') &&
      each.members.filter((member) => counterpartOf(each, member, source)).length * 2 >
        each.members.length;
    const group = groups.find(([source]) => isSubsetOf(each, source)) ?? groups.find(sharesMost);
    if (group) group.push(each);
    else groups.push([each]);
  }
  return groups;
}

function rowsIn(search: BaselineSearch, changed: ChangedKeySet, file: ts.SourceFile): GridRow[] {
  const { project } = search;
  const { members } = changed;
  const isOfKeySet = (contents: ColumnContents): boolean => {
    const match = matchOf(search, changed, contents);
    return match !== undefined && match.by !== 'typedByCopy' && match.by !== 'amongOthers';
  };
  const rows: ColumnContents[] = [];
  for (const place of placesIn(file).filter((each) => !isLoneTest(each))) {
    const contents = readAgainstSource(search, changed, place)
      .filter(spellsSeveralMembers)
      .find(isOfKeySet);
    if (contents && !rows.some((row) => haveSameEntries(members, row, contents)))
      rows.push(contents);
  }
  return rows.map((contents) => {
    const { place } = contents;
    const held = new Set([...contents.held, ...membersFromWrites(project, contents, members)]);
    const name = nameOfPlace(place).replace(/^This /, '');
    return {
      ...positionIn(file, locate(contents).at.getStart()),
      message: isTagged(project, place, members) ? `${name}, tagged` : name,
      holds: changed.oldMembers.map(({ id }) => held.has(id)),
    };
  });
}

/** That of its first member, unless that is written elsewhere. */
function positionOf(source: KeySetSource): Position {
  const first = source.members.find((member) => isWrittenIn(source, member));
  return positionIn(source.file, first?.start ?? source.node?.getStart() ?? 0);
}

/** One grid for each key set of that name that git holds, together with its copies. */
export async function gridsOf(run: Run, name: string): Promise<Grid[]> {
  const { baseline } = run;
  // `Api.Plan` names the `Plan` of a namespace.
  const isMeant = (each: { name: string; path: string }): boolean =>
    each.name === name || each.path === name;
  const files = baseline.filesHolding(name.split('.').slice(-1), 'current');
  const namesakes = sourcesAmong(baseline, 'current', files, isMeant).filter(
    (each) => each.node ?? isMeant(each),
  );
  const named = namesakes.filter(({ hasName }) => hasName);
  const keySets = withCopies(withExtensions(baseline, named.length > 0 ? named : namesakes));
  if (keySets.length === 0)
    throw new UsageError(`The repository declares no enum, union or schema enum named ${name}.`);
  openEnumsAmong(baseline, keySets.flat()).forEach(run.warn);

  const unchecked = emptyProject();
  const all = keySets.map((copies) => asUnchanged(unchecked, copies));
  const candidates = candidatesAmong(run, await listedFilesOf(run, filesSpelling(run, all)), all);
  const found = await examineCandidates(run, candidates, (project) => {
    const inProgram = keySets.map((copies) => asUnchanged(project, copies));
    return (search, file) =>
      inProgram.flatMap((changed) =>
        rowsIn(search, changed, file).map((row) => ({
          source: changed.source,
          row: { ...row, isTestData: search.isIgnoredFile(file) },
        })),
      );
  });
  const rows = groupBy(found, ({ source }) => source);
  const sizeOf = ({ holds }: GridRow): number => holds.filter(Boolean).length;
  return all.map(({ source, oldMembers }) => ({
    keySet: nameOfSource(source),
    ...positionOf(source),
    members: oldMembers.map(({ id, names }) => names[0] ?? id),
    places: (rows.get(source) ?? [])
      .map(({ row }) => row)
      .sort(
        (a, b) =>
          Number(a.isTestData) - Number(b.isTestData) ||
          sizeOf(b) - sizeOf(a) ||
          compareNames(a.file, b.file) ||
          a.line - b.line,
      ),
  }));
}
