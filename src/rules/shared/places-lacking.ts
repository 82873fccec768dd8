import type ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { getOrAdd, haveSameItems } from '../../compiler/lists';
import { keptWhileOthersStand } from '../../compiler/memory/answers';
import { projectFilesOf, type Project } from '../../compiler/project';
import { savedComponentsOf } from '../../compiler/templates';
import { withComponentsAsSaved } from '../../compiler/whole-project';
import type { Key } from '../../keys/key';
import {
  isIgnoredMember,
  isPartialNewMember,
  keySetsWithNewMembers,
  type ChangedKeySet,
} from '../../new-members/changed-key-sets';
import { spellingsThatMatter, withoutNewMembers } from '../../new-members/spelling-that-matters';
import { findingsByMemberIn } from '../../places/findings-by-member';
import { locate } from '../../places/locate';
import { failsLint } from '../../places/review';
import type { BaselineSearch } from '../../places/search';
import { baselineFor } from './baseline';
import type { LintedFile } from './linted-file';
import type { NewMemberOptions } from './table-options';

// The list at a new member: which places of the whole program lack it?

/** For each new member of a key set in turn, its places as `file:line`. */
type Lists = readonly (readonly string[])[];

/** The same for one key set in any program of the same code. Several may share a path. */
function idOf({ project, baseline }: BaselineSearch, changed: ChangedKeySet): string {
  const pathOf = ({ source }: ChangedKeySet): string => `${source.file.fileName} ${source.path}`;
  const namesakes = keySetsWithNewMembers(project, baseline).filter(
    (each) => pathOf(each) === pathOf(changed),
  );
  return `${pathOf(changed)} ${String(namesakes.indexOf(changed))}`;
}

/** A declaration file that git doesn't hold is a build's. */
function filesWithPlaces(project: Project, baseline: Baseline): ts.SourceFile[] {
  return projectFilesOf(project).filter((file) => !file.isDeclarationFile || baseline.holds(file));
}

function findLists(linted: LintedFile, ownSearch: BaselineSearch, own: ChangedKeySet): Lists {
  const project = withComponentsAsSaved(linted.project, linted.file);
  const baseline = baselineFor(linted, undefined, project) ?? ownSearch.baseline;
  const search = { ...ownSearch, project, baseline, prefilter: linted.prefilterOf(project) };
  const changed = keySetsWithNewMembers(project, baseline).find(
    (each) => idOf(search, each) === idOf(ownSearch, own),
  );
  if (!changed) return [];
  const failing = filesWithPlaces(project, baseline)
    .filter(({ fileName }) => baseline.versionOf(fileName, 'current'))
    .flatMap((file) => findingsByMemberIn(search, file, changed))
    .filter(
      ({ member, finding }) => !isPartialNewMember(changed, member) && failsLint(finding, search),
    );
  return [...own.newMembers.keys()].map(({ id }) =>
    failing
      .filter(({ member }) => member.id === id)
      .map(({ finding }) => linted.fileAndLineOf(locate(finding.contents).at)),
  );
}

interface KeptLists {
  /** What the lists were worked out from, other than the program's other files. */
  inputs: readonly unknown[];
  readonly lists: Map<string, Lists>;
}

const keptListsOf = keptWhileOthersStand((): KeptLists => ({ inputs: [], lists: new Map() }));

/**
 * The places that lack each new member of `all`, which are the key sets that the linted file adds to.
 * They are looked for again only if an edit did more than respell a member in a way that no code minds.
 */
export function placesLacking(
  linted: LintedFile,
  search: BaselineSearch,
  all: readonly ChangedKeySet[],
  options: NewMemberOptions,
): Map<Key, readonly string[]> {
  const { project, file } = linted;
  const masked = withoutNewMembers(file, all);
  const components = savedComponentsOf(project).filter((each) => each.fileName !== file.fileName);
  const config = JSON.stringify(
    [linted.cwd, linted.settings, options, [...search.tableRules]],
    (_, value: unknown) => (value instanceof RegExp ? String(value) : value),
  );
  // A component's template moves the lines of its script.
  const firstLine = linted.fileAndLineOf(file.statements[0] ?? file);
  const inputs = [
    masked.text,
    firstLine,
    config,
    ...search.baseline.snapshots,
    ...components.map(({ text }) => text),
  ];
  const kept = keptListsOf(project, file);
  if (!haveSameItems(kept.inputs, inputs)) kept.lists.clear();
  kept.inputs = inputs;

  const others = filesWithPlaces(project, search.baseline).filter((each) => each !== file);
  const files = [masked, ...components, ...others];
  return new Map(
    all.flatMap((changed) => {
      const members = [...changed.newMembers.keys()];
      const id = JSON.stringify([
        idOf(search, changed),
        changed.needsTypedPlace,
        changed.hasLookalike,
        changed.copies.length,
        members.map((member) => isIgnoredMember(changed, member, search.ignoreMembers)),
        spellingsThatMatter(changed, files),
      ]);
      const lists = getOrAdd(kept.lists, id, () => findLists(linted, search, changed));
      return members.map((member, at) => [member, lists[at] ?? []] as const);
    }),
  );
}
