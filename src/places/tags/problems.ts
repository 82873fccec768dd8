import ts from 'typescript';
import type { Project } from '../../compiler/project';
import { symbolAt } from '../../compiler/symbols';
import { annotationOf, initializerOf, isWithin, walk } from '../../compiler/syntax';
import { hasFlag } from '../../compiler/types';
import { declarationsIn, isExport } from '../../keys/declarations';
import { keySetDeclaredBy } from '../../keys/declared-key-sets';
import { problemsOfTag, type TagProblem } from '../../tags/exceptions';
import { keySetNamedBy } from '../../tags/named-key-set';
import type { Tag } from '../../tags/tags-in-file';
import { readTable } from '../read';
import { placesUnder, reachOfTag } from './reach';
import { outerTablesUnder } from './tables-under';

/** A generic type gets its keys where it is used, and an unresolved one may have any. */
function isUndecided(project: Project, subject: ts.Node): boolean {
  const annotation = annotationOf(subject);
  if (!annotation)
    return [initializerOf(subject)].some((value) => value && isUnresolved(project, value));
  const references: ts.TypeReferenceNode[] = ts.isTypeReferenceNode(annotation) ? [annotation] : [];
  walk(annotation, (node) => {
    if (ts.isTypeReferenceNode(node)) references.push(node);
  });
  return references.some((reference) => {
    const flags = symbolAt(project, reference.typeName)?.flags ?? 0;
    return (flags & ts.SymbolFlags.TypeParameter) !== 0 || isUnresolved(project, reference);
  });
}

function isUnresolved({ checker }: Project, node: ts.Node): boolean {
  return hasFlag(checker.getTypeAtLocation(node), ts.TypeFlags.Any);
}

function isMember(project: Project, subject: ts.Node): boolean {
  return declarationsIn(subject.getSourceFile())
    .filter((declaration) => isWithin(subject, declaration.node) && !isExport(declaration))
    .flatMap((declaration) => keySetDeclaredBy(project, declaration, true)?.members ?? [])
    .some(({ node }) => node === subject);
}

/** What keeps a tag from being honoured. */
export function problemsOf(
  project: Project,
  tag: Tag,
): TagProblem<TagProblem['problem'] | 'noPlace' | 'noKeySet' | 'unknownKeySet'>[] {
  const { subject, keySetName } = tag;
  const { reached, keySet } = reachOfTag(project, tag);
  const named = keySetNamedBy(project, tag);
  const problems = problemsOfTag(
    tag,
    reached.length > 0 ? keySet : (named ?? keySet),
    // A parameter's default is just one of the values that its tag speaks of.
    ({ id }) =>
      reached.length > 0 && !ts.isParameter(subject) && reached.every(({ held }) => held.has(id)),
  );
  if (problems.length > 0) return problems;
  if (keySetName?.isBraced && !named) return [{ problem: 'unknownKeySet', name: keySetName.text }];

  const outer = outerTablesUnder(tag);
  const isTyped = annotationOf(subject) !== undefined;
  const hasUnresolvedKeys = !isTyped && outer.some((table) => readTable(project, table).isOpen);
  const isHonoured = tag.isPartial
    ? isTyped || outer.length + placesUnder(tag).length > 0 || isMember(project, subject)
    : keySet !== undefined || (named !== undefined && isTyped && outer.length === 0);
  if (isHonoured || hasUnresolvedKeys || isUndecided(project, subject)) return [];
  return [{ problem: outer.length > 0 || isTyped ? 'noKeySet' : 'noPlace' }];
}
