import type ts from 'typescript';
import type { Project } from '../../compiler/project';
import { annotationOf } from '../../compiler/syntax';
import { ANY_ITEM, RESULT, type Path } from '../path';
import { alternativesOf, propertiesAt, typesAt } from '../type-paths';

/** A type that is asked of a value where it ends up. */
export interface Expectation {
  /** Any one of these will do. */
  readonly types: readonly ts.Type[];
  /** The variables, parameters, properties or functions that ask. */
  readonly holders: readonly ts.Node[];
  /** The written type of the whole value. */
  readonly annotation: ts.TypeNode | undefined;
  /** The type expected of the whole value, and the way from there to this part. */
  readonly whole: ts.Type;
  readonly path: Path;
  /** A cast hides a mismatch from the compiler, and inference may find a way round it. */
  readonly by: 'annotation' | 'cast' | 'inference';
  /** The value is merged with others, as by `Object.assign`, and those may bring what it lacks. */
  readonly isMerged?: boolean;
}

interface Whole {
  readonly type: ts.Type;
  readonly by: Expectation['by'];
  readonly holder?: ts.Node;
  readonly annotation?: ts.TypeNode;
}

function holdersAt(project: Project, { type, holder }: Whole, path: Path): ts.Node[] {
  const last = path.at(-1);
  if (!last) return holder ? [holder] : [];
  if (last === ANY_ITEM) return [];
  return typesAt(project, [type], path.slice(0, -1))
    .flatMap((each) => alternativesOf(project, each))
    .flatMap((each): ts.Node[] =>
      last === RESULT
        ? each.getCallSignatures().flatMap(({ declaration }) => declaration ?? [])
        : propertiesAt(project, each, last).flatMap(({ declarations = [] }) => declarations),
    );
}

/** What the type expected of a whole value asks of the part at `path`. */
export function expectationAt(project: Project, whole: Whole, path: Path): Expectation {
  return {
    types: typesAt(project, [whole.type], path),
    holders: holdersAt(project, whole, path),
    annotation: whole.annotation ?? (whole.holder && annotationOf(whole.holder)),
    by: whole.by,
    whole: whole.type,
    path,
  };
}
