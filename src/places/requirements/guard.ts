import type ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import type { Project } from '../../compiler/project';
import { receiverOf } from '../../compiler/syntax';
import { keySetOfType } from '../../keys/key-set';
import { readTable } from '../read';
import { tableBehind } from '../tables/lookups';
import { membershipTestBehind } from '../tables/type-guards';
import type { Requirement } from './requirement';

// A type guard `x is Role` that answers by asking a collection needs every member in that collection.

function requirementOfGuard(
  project: Project,
  predicate: ts.TypePredicateNode,
): Requirement | undefined {
  const test = membershipTestBehind(predicate);
  const receiver = test && receiverOf(test);
  const table = receiver && tableBehind(project, receiver);
  if (table?.shape !== 'collection' || !predicate.type) return undefined;
  const keySet = keySetOfType(project, project.checker.getTypeFromTypeNode(predicate.type));
  return keySet && { reason: 'guard', contents: readTable(project, table), keySet, evidence: test };
}

export function guardRequirementsIn(project: Project, file: ts.SourceFile): Requirement[] {
  return indexOf(file).predicates.flatMap((each) => requirementOfGuard(project, each) ?? []);
}
