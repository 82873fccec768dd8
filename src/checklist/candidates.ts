import ts from 'typescript';
import { isGenerated } from '../baseline/is-generated';
import { mayHoldTags } from '../compiler/comments';
import { isDeclaredForOtherFiles } from '../compiler/dependencies/names';
import { unique } from '../compiler/lists';
import { enclosingFunction } from '../compiler/syntax';
import { syntaxOf, type TextFile } from '../compiler/text-file';
import { escapeRegExp, longestWordOf } from '../compiler/words';
import { keySpeltBy } from '../keys/match-text';
import type { ChangedKeySet } from '../new-members/changed-key-sets';
import { oldMembersMentionedIn } from '../new-members/old-members-mentioned';
import { loneTestsToCheck } from '../places/at-baseline/lone-tests';
import { recordsTypedBy, rowsThatMayBeMembers } from '../places/may-hold-table';
import type { Place } from '../places/shapes/place';
import { placesIn } from '../places/shapes/places-in';
import { declarationNaming, isTable } from '../places/shapes/table';
import type { ListedFile, Run } from './run';

// Which files are worth a program? This goes by text and syntax alone.

/** The files of the repository that spell a key set's name or any of its members, old or new. */
export function filesSpelling(
  { snapshot, packages }: Run,
  changed: readonly ChangedKeySet[],
): TextFile[] {
  const names = changed.flatMap(({ members }) =>
    [...members.keys.values()].flatMap(({ id, names: own }) => (own.length > 0 ? own : [id])),
  );
  const words = names.map((name) => longestWordOf(name));
  const typeNames = changed.flatMap((each) => (each.source.hasName ? each.typeNames : []));
  return snapshot
    .filesHolding([...words, ...typeNames])
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .map((file) =>
      changed.some((each) => oldMembersMentionedIn(file, each) > 1)
        ? packages.asInProgram(file)
        : file,
    );
}

/** The places of a file that may be of a key set, going by syntax alone. */
function possiblePlacesIn(file: TextFile, changed: ChangedKeySet): Place[] {
  const count = oldMembersMentionedIn(file, changed);
  const isMeant = file.text.includes(changed.source.name) || mayHoldTags(file);
  const syntax = count > (isMeant ? 0 : 1) ? syntaxOf(file) : undefined;
  return (syntax ? placesIn(syntax) : []).filter((place) => {
    const spells = place.columns.some(({ items, isInValues }) => {
      // A tag or a type may ask a table for every member, though it has only one.
      const isKeys = place.shape === 'record' && !isInValues;
      const fewest = isMeant && (isKeys || mayHoldTags(file)) ? 1 : 2;
      const keys = items.flatMap(({ spelling }) => keySpeltBy(changed.members, spelling) ?? []);
      return unique(keys).length >= fewest;
    });
    const rows = count > 1 ? rowsThatMayBeMembers(changed, place) : [];
    return (
      spells || (rows.length > 2 && !(enclosingFunction(place.node) && rows.every(ts.isIdentifier)))
    );
  });
}

/** What other files spell if they bear on a place: the name of a table that they may read, or a key that they may build. */
function linksOf(place: Place): string[] {
  const declaration = isTable(place) ? declarationNaming(place) : undefined;
  const isExported =
    declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  const prefixes = place.columns.flatMap(({ prefix }) =>
    prefix === undefined ? [] : [`${prefix}\${`],
  );
  return isExported ? [declaration.name.getText(), ...prefixes] : prefixes;
}

export interface Candidates {
  /** The files to type-check: those with a possible place, and those that may read or fill its table. */
  readonly examined: readonly string[];
  /** Those that bear on how a place is judged, though no name leads to them: other key sets that its strings may fit. */
  readonly context: readonly string[];
  /** The names of the tables that other files may use. */
  readonly linkedNames: readonly string[];
}

export function candidatesAmong(
  { baseline, snapshot, packages }: Run,
  files: readonly ListedFile[],
  changed: readonly ChangedKeySet[],
): Candidates {
  const checked = files.map(({ file }) => file).filter((file) => packages.isChecked(file));
  const found = checked
    .map((file) => ({
      file,
      places: changed.flatMap((each) => [
        ...possiblePlacesIn(file, each),
        ...recordsTypedBy(each, file),
        ...loneTestsToCheck(baseline, each, file),
      ]),
    }))
    .filter(({ file, places }) => places.length > 0 && !isGenerated(file));
  const links = unique(found.flatMap(({ places }) => places.flatMap(linksOf)));
  const linked = new RegExp(
    `(?<![\\w$])(${links.map(escapeRegExp).join('|')})(?<![\\w$](?=[\\w$]))`,
  );
  const others = snapshot
    .filesHolding(links)
    .filter((file) => linked.test(file.text) && packages.isChecked(file) && !isGenerated(file));
  const parts = changed
    .flatMap(({ source, copies }) => [source, ...copies])
    .flatMap(({ node, spellings }) => [node ?? [], spellings?.parts ?? []].flat());
  // No import leads to a global or an augmentation.
  const ambient = parts.filter(isDeclaredForOtherFiles).map((node) => node.getSourceFile());
  const spelling = checked.filter((file) =>
    changed.some((each) => oldMembersMentionedIn(file, each) > 1),
  );
  const namesOf = (some: readonly TextFile[]): string[] =>
    unique(some.map(({ fileName }) => fileName));
  const examined = namesOf([...found.map(({ file }) => file), ...others, ...ambient]);
  const testData = namesOf(files.filter(({ isTestData }) => isTestData).map(({ file }) => file));
  return {
    // A test's libraries declare globals, and so make a program start again. That costs least at its end.
    examined: [
      ...examined.filter((each) => !testData.includes(each)),
      ...examined.filter((each) => testData.includes(each)),
    ],
    context: namesOf([...spelling, ...parts.map((node) => node.getSourceFile())]),
    linkedNames: links,
  };
}
