import { isObjectType } from 'ts-api-utils';
import type ts from 'typescript';
import { isProjectFile, type Project } from '../compiler/project';
import { isNullish, keyValueOf, typeArgumentsOf } from '../compiler/types';

/** A literal type inside another type, and the nearest property around it. */
export interface CarriedLiteral {
  readonly type: ts.Type;
  readonly property: string;
  /** Whether it is one of several in a union, within that property. */
  readonly isChoice: boolean;
}

const MOST_TYPES = 2000;

/** Whether a type's properties are the user's. Those of a library's own types are its machinery. */
function isShape(project: Project, type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.every((part) => isShape(project, part));
  const symbol = isObjectType(type) ? type.getSymbol() : undefined;
  return (
    symbol?.name.startsWith('__') === true ||
    symbol?.declarations?.every((each) => isProjectFile(project, each.getSourceFile())) === true
  );
}

/**
 * The literals that a type carries in its type arguments and properties, the nearest first.
 * That is where a schema library keeps members, whatever it calls its own types.
 */
export function* literalsCarriedBy(project: Project, root: ts.Type): Generator<CarriedLiteral> {
  const found = new Map([[root, { property: '', isChoice: false }]]);
  for (const [type, around] of found) {
    if (keyValueOf(type) !== undefined) yield { type, ...around };
    if (found.size >= MOST_TYPES) continue;
    const add = (inner: ts.Type, own = around): void => {
      if (found.size < MOST_TYPES && !found.has(inner)) found.set(inner, own);
    };
    const readsProperties = !around.property && isShape(project, type);
    // `{ kind: Kind } & { kind: Kind.Text }` has just one kind, so it is read whole.
    if (type.isUnionOrIntersection() && !readsProperties) {
      const isChoice =
        around.isChoice ||
        (type.isUnion() && type.types.filter((each) => !isNullish(each)).length > 1);
      for (const part of type.types) add(part, { ...around, isChoice });
    }
    if (isObjectType(type)) for (const argument of typeArgumentsOf(project, type)) add(argument);
    for (const property of readsProperties ? type.getProperties() : [])
      add(project.checker.getTypeOfSymbol(property), { property: property.name, isChoice: false });
  }
}
