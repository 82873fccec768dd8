import type ts from 'typescript';
import { indexOf } from '../../compiler/file-index';
import type { Project } from '../../compiler/project';
import { receiverOf } from '../../compiler/syntax';
import { keySetOfType } from '../../keys/key-set';
import { readTable } from '../read';
import { tableBehind } from '../tables/table-behind';
import { membershipTestBehind } from '../tables/type-guards';
import type { TableUse } from './requirement';

// A type guard `x is Role` that answers by asking a collection needs every member in that collection.

function useByGuard(project: Project, predicate: ts.TypePredicateNode): TableUse | undefined {
  const { type } = predicate;
  const evidence = membershipTestBehind(predicate);
  const receiver = evidence && receiverOf(evidence);
  const table = receiver && tableBehind(project, receiver);
  if (table?.shape !== 'collection' || !evidence || !type) return undefined;
  return {
    table,
    evidence,
    requirement() {
      const keySet = keySetOfType(project, project.checker.getTypeFromTypeNode(type));
      return keySet && { reason: 'guard', contents: readTable(project, table), keySet, evidence };
    },
  };
}

export function guardsIn(project: Project, file: ts.SourceFile): TableUse[] {
  return indexOf(file).predicates.flatMap((each) => useByGuard(project, each) ?? []);
}
