import { isTemplateLiteralType } from 'ts-api-utils';
import ts from 'typescript';
import { only, unique } from '../../compiler/lists';
import { remembered } from '../../compiler/memory/answers';
import type { Project } from '../../compiler/project';
import { admitsUndefined, hasFlag, isAnyOrUnknown, isObjectLike } from '../../compiler/types';
import type { Expectation } from '../../flow/expected/expectation';
import { expectationsOf } from '../../flow/expected/of-value';
import { alternativesOf } from '../../flow/type-paths';
import type { Key } from '../../keys/key';
import { recordTypeOf, type RecordType } from '../../keys/record-type';
import { tagOf } from '../../tags/tag-of-value';
import { readTable } from '../read';
import type { Table } from '../shapes/table';
import { expectationsOfTable } from './expectations';

// What do the types around an object say of its keys?

/** What the types around an object say of its keys. */
export type Typing = 'untyped' | 'loose' | 'total' | 'partial' | 'other';

function objectTypesOf(project: Project, { types }: Expectation): ts.Type[] {
  return unique(types.flatMap((type) => alternativesOf(project, type)))
    .filter(
      (type) =>
        isObjectLike(type) &&
        !project.checker.isArrayType(type) &&
        !project.checker.isTupleType(type),
    )
    .filter((type) => type.getCallSignatures().length === 0);
}

/** The record type that an expectation holds a table to. Of a union, the one that it fits alone. */
export function recordTypeIn(
  project: Project,
  expectation: Expectation,
  table: Table,
): RecordType | undefined {
  const objectTypes = expectation.isMerged ? [] : objectTypesOf(project, expectation);
  if (objectTypes.length <= 1) return objectTypes[0] && recordTypeOf(project, objectTypes[0]);
  if (expectation.by === 'cast' || !objectTypes.some((type) => recordTypeOf(project, type))) {
    return undefined;
  }
  const { checker } = project;
  const held = [...readTable(project, table).held];
  const own = checker.getTypeAtLocation(table.node);
  if (objectTypes.some((type) => checker.isTypeAssignableTo(own, type))) return undefined;
  const objectType = only(objectTypes.filter((type) => held.every((id) => type.getProperty(id))));
  return objectType && recordTypeOf(project, objectType);
}

/** Whether a type with the keys of a key set, or one with a tag, is expected of a value. */
export const isTableExpected = remembered((project: Project, value: ts.Expression): boolean => {
  const expectations = expectationsOf(project, value);
  const types = expectations.flatMap((each) => objectTypesOf(project, each));
  return (
    types.some((type) => recordTypeOf(project, type)) || tagOf(project, expectations) !== undefined
  );
});

/** Whether a type has a property for a key, or an index signature such as `[code: number]` that covers it. */
export function takesKey({ checker }: Project, type: ts.Type, { id }: Key): boolean {
  if (!isObjectLike(type)) return false;
  const covers = ({ keyType }: ts.IndexInfo): boolean => {
    if (hasFlag(keyType, ts.TypeFlags.Number)) return String(Number(id)) === id;
    if (!isTemplateLiteralType(keyType)) return hasFlag(keyType, ts.TypeFlags.String);
    return id.startsWith(keyType.texts[0] ?? '') && id.endsWith(keyType.texts.at(-1) ?? '');
  };
  return type.getProperty(id) !== undefined || checker.getIndexInfosOfType(type).some(covers);
}

export function recordTypesOf(project: Project, table: Table): RecordType[] {
  return expectationsOfTable(project, table).flatMap(
    (expectation) => recordTypeIn(project, expectation, table) ?? [],
  );
}

function typingOfType(project: Project, objectType: ts.Type): Typing {
  const record = recordTypeOf(project, objectType);
  if (record) return record.required?.keys.size === record.keySet.keys.size ? 'total' : 'partial';
  const indexes = project.checker.getIndexInfosOfType(objectType);
  if (indexes.length === 0) return 'other';
  const saysPartial =
    objectType.aliasSymbol?.name === 'Partial' ||
    indexes.some(({ type }) => admitsUndefined(type) && !isAnyOrUnknown(type));
  return saysPartial ? 'partial' : 'loose';
}

/**
 *     `Record<Role, V>`           → `total`
 *     `Partial<Record<Role, V>>`  → `partial`
 *     `Record<string, V>`         → `loose`
 *     an interface, or `any`      → `other`
 */
export function typingOf(project: Project, table: Table): Typing {
  const typings = expectationsOfTable(project, table).flatMap((expectation): Typing[] => {
    const isUnresolved = expectation.types.some((type) => hasFlag(type, ts.TypeFlags.Any));
    return isUnresolved
      ? ['other']
      : objectTypesOf(project, expectation).map((objectType) => typingOfType(project, objectType));
  });
  const precedence: Typing[] = ['partial', 'other', 'total', 'loose'];
  return precedence.find((typing) => typings.includes(typing)) ?? 'untyped';
}
