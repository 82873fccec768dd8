import { isTemplateLiteralType } from 'ts-api-utils';
import ts from 'typescript';
import { only, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { admitsUndefined, hasFlag, isObjectLike } from '../../compiler/types';
import type { Expectation } from '../../flow/expected/expectation';
import { alternativesOf } from '../../flow/type-paths';
import type { Key } from '../../keys/key';
import { recordTypeOf, type RecordType } from '../../keys/record-type';
import { readTable } from '../read';
import type { Table } from '../shapes/table';
import { expectationsOfTable } from './expectations';

// What do the types around an object say of its keys?

/** What the types around an object say of its keys. */
export type Typing = 'untyped' | 'loose' | 'total' | 'partial' | 'other';

function shapesOf(project: Project, { types }: Expectation): ts.Type[] {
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
  const shapes = expectation.isMerged ? [] : shapesOf(project, expectation);
  if (shapes.length <= 1) return shapes[0] && recordTypeOf(project, shapes[0]);
  if (expectation.by === 'cast' || !shapes.some((type) => recordTypeOf(project, type))) {
    return undefined;
  }
  const { checker } = project;
  const held = [...readTable(project, table).held];
  const own = checker.getTypeAtLocation(table.node);
  if (shapes.some((type) => checker.isTypeAssignableTo(own, type))) return undefined;
  const shape = only(shapes.filter((type) => held.every((id) => type.getProperty(id))));
  return shape && recordTypeOf(project, shape);
}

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

function typingOfShape(project: Project, shape: ts.Type): Typing {
  const record = recordTypeOf(project, shape);
  if (record) return record.required?.keys.size === record.keySet.keys.size ? 'total' : 'partial';
  const indexes = project.checker.getIndexInfosOfType(shape);
  if (indexes.length === 0) return 'other';
  const isVague = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  const saysPartial =
    shape.aliasSymbol?.name === 'Partial' ||
    indexes.some(({ type }) => admitsUndefined(type) && !isVague(type));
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
      : shapesOf(project, expectation).map((shape) => typingOfShape(project, shape));
  });
  const precedence: Typing[] = ['partial', 'other', 'total', 'loose'];
  return precedence.find((typing) => typings.includes(typing)) ?? 'untyped';
}
