import ts from 'typescript';
import type { Project } from '../../compiler/project';
import type { KeySet } from '../../keys/key-set';
import { exceptedIds, problemsOfTag } from '../../tags/exceptions';
import type { Tag } from '../../tags/tags-in-file';
import { keySetUnderTag } from '../key-set/of-place';
import { readTable, type Contents } from '../read';
import type { Table } from '../shapes/table';
import { reachOfTag } from '../tags/reach';
import type { Requirement } from './requirement';

// `@exhaustive` asks for every key but its exceptions. `@partial` asks for none.

function requirementsOf(
  tag: Tag,
  contents: Contents,
  keySet: KeySet,
  held?: ReadonlySet<string>,
): Requirement[] {
  const problems = problemsOfTag(tag, keySet, ({ id }) => held?.has(id) ?? false);
  // Such a tag has a report of its own.
  if (problems.some(({ problem }) => problem !== 'needlessException')) return [];
  const justification = problems.length > 0 ? 'guess' : 'asked';
  return [{ reason: 'tag', contents, keySet, excepted: exceptedIds(tag, keySet), justification }];
}

/** The tag may be on the table, or on a type or parameter that the table is a value of. */
export function tagRequirementsOfTable(project: Project, tag: Tag, table: Table): Requirement[] {
  const keySet = tag.isPartial ? undefined : keySetUnderTag(project, tag, table);
  if (!keySet) return [];
  // An exception is needless only if the tag speaks of this one table.
  const own = reachOfTag(project, tag).reached.find(({ place }) => place === table);
  const held = ts.isParameter(tag.subject) ? undefined : own?.held;
  return requirementsOf(tag, readTable(project, table), keySet, held);
}

/** For a tag on a switch, a union, or any other place but a table's own keys. */
export function tagRequirementsOfOtherPlace(project: Project, tag: Tag): Requirement[] {
  const { kind, keySet, reached } = reachOfTag(project, tag);
  if (kind !== 'other' || !keySet || tag.isPartial) return [];
  return reached.flatMap((contents) => requirementsOf(tag, contents, keySet, contents.held));
}
