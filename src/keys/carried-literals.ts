import { isObjectType } from 'ts-api-utils';
import type ts from 'typescript';
import { isProjectFile, type Project } from '../compiler/project';
import { isNullish, keyValueOf, typeArgumentsOf } from '../compiler/types';

/** A literal type inside another type, and the nearest property around it. */
export interface CarriedLiteral {
  readonly type: ts.Type;
  readonly property: string;
  /** Whether it is one of several in a union. */
  readonly isChoice: boolean;
}

const MOST_TYPES = 2000;

/**
 * The literals that a type carries in its type arguments and properties, the nearest first.
 * That is where a schema library keeps members, whatever it calls its own types.
 */
export function* literalsCarriedBy(project: Project, root: ts.Type): Generator<CarriedLiteral> {
  const found = new Map([[root, { property: '', isChoice: false }]]);
  for (const [type, around] of found) {
    if (keyValueOf(type) !== undefined) yield { type, ...around };
    const add = (inner: ts.Type, own = around): void => {
      if (found.size < MOST_TYPES && !found.has(inner)) found.set(inner, own);
    };
    if (type.isUnionOrIntersection()) {
      const isChoice =
        around.isChoice ||
        (type.isUnion() && type.types.filter((each) => !isNullish(each)).length > 1);
      for (const part of type.types) add(part, { ...around, isChoice });
    }
    if (!isObjectType(type) || found.size >= MOST_TYPES) continue;
    for (const argument of typeArgumentsOf(project, type)) add(argument);
    // The properties of a library's own types are its machinery.
    const symbol = type.getSymbol();
    const isShape =
      symbol?.name.startsWith('__') === true ||
      symbol?.declarations?.every((each) => isProjectFile(project, each.getSourceFile()));
    for (const property of isShape && !around.property ? type.getProperties() : [])
      add(project.checker.getTypeOfSymbol(property), { ...around, property: property.name });
  }
}
