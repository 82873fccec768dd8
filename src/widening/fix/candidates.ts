import ts from 'typescript';
import { groupBy, isDefined, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import { containerOf, isConstVariable, isInJavaScript } from '../../compiler/syntax';
import { normalized, type TextChange } from '../../compiler/text-change';
import type { FixContext } from '../../edits/context';
import { TypeWriter } from '../../edits/type-writer';
import type { Fault } from '../find/faults';
import type { Widening } from '../find/literals';
import { asConst, cast } from './assertions';
import { DeclaredTypes } from './declared-type';
import { typeSlotFor, type TypeSlot } from './type-slot';
import { DECLARE_BY_OWNER, isDefaultValue, waysFor, type Group, type Way } from './ways';

// Writes the fixes to try for a fault.

/** Type-only changes that may keep the literals of a fault narrow. */
export interface Candidate {
  readonly byLiteral: ReadonlyMap<ts.Expression, readonly TextChange[]>;
  readonly imports: readonly TextChange[];
  /** `as const` on a default shows a fault, but is no fix: callers could pass nothing else. */
  readonly freezesDefault?: boolean;
}

export function changesOf({ byLiteral, imports }: Candidate): TextChange[] {
  return [...imports, ...unique(byLiteral.values()).flat()];
}

function idOf(candidate: Candidate): string {
  return normalized(changesOf(candidate))
    .map(({ start, text }) => String(start) + text)
    .join();
}

function merged(parts: readonly Candidate[]): Candidate {
  return {
    byLiteral: new Map(parts.flatMap(({ byLiteral }) => [...byLiteral])),
    imports: parts.flatMap(({ imports }) => imports),
    freezesDefault: parts.some(({ freezesDefault }) => freezesDefault),
  };
}

/** typescript-eslint's `prefer-as-const` would undo `let pace: 'walk' = 'walk'`, and `'walk' as 'walk'`. */
function saysItTwice(node: ts.Node, type: string): boolean {
  const [written, value] = [type, node.getText()].map((text) => text.replaceAll('"', "'"));
  return written === value && !ts.isArrayLiteralExpression(node);
}

/** Nothing where the way needs a type that can't be written. */
function candidateOf(
  context: FixContext,
  { widenings, container, slot }: Group,
  { at, naming, needsName }: Way,
  writer = new TypeWriter(context, container),
): Candidate | undefined {
  const narrowed = new Map<ts.Node, Widening['expected']>(
    widenings.map(({ literal, expected }) => [literal, expected]),
  );
  const types = naming && new DeclaredTypes(context, writer, narrowed, naming);
  const isDefault = isDefaultValue(container);
  const declare = memoize(({ subject, fill }: TypeSlot): TextChange[] | undefined => {
    const type = types?.of(subject);
    if (!type || !fill || isInJavaScript(subject)) return undefined;
    const isUnwanted =
      (saysItTwice(subject, type) && !isDefault) || (needsName && /[{|]/.test(type));
    return isUnwanted ? undefined : [fill(type)];
  });
  const assert = memoize((node: ts.Expression): TextChange[] | undefined => {
    const isConstant = isConstVariable(node.parent) && !ts.isArrayLiteralExpression(node);
    const type = isConstant ? undefined : types?.of(node);
    if (type && !saysItTwice(node, type)) return cast(node, type);
    return types && isDefault ? undefined : asConst(node);
  });
  const changesFor = (literal: ts.Expression): TextChange[] | undefined => {
    if (at === 'slot') return slot && declare(slot);
    return assert(at === 'container' ? containerOf(literal) : outermostOf(literal, narrowed));
  };

  const byLiteral = new Map<ts.Expression, TextChange[]>();
  for (const { literal } of widenings) {
    const changes = changesFor(literal);
    if (!changes) return undefined;
    byLiteral.set(literal, changes);
  }
  const written = changesOf({ byLiteral, imports: [] }).map(({ text }) => text);
  const imports = writer.importsFor(written.join());
  if (imports.length > 0 && isInJavaScript(container)) return undefined;
  return { byLiteral, imports, freezesDefault: isDefault && !types };
}

/** A tuple's assertion covers the literals in it: `['sm', 1]` for both `'sm'` and itself. */
function outermostOf(
  literal: ts.Expression,
  narrowed: ReadonlyMap<ts.Node, unknown>,
): ts.Expression {
  const container = containerOf(literal);
  let outermost = literal;
  for (let node: ts.Node = literal; node !== container;) {
    node = node.parent;
    if (ts.isArrayLiteralExpression(node) && narrowed.has(node)) outermost = node;
  }
  return outermost;
}

/** Of all that the uses of a literal expect, what suits the rest. */
function narrowest({ checker }: Project, widenings: readonly [Widening, ...Widening[]]): Widening {
  return widenings.reduce((best, each) => {
    const [old, next] = [best.expected, each.expected];
    if (!('type' in next)) return old.kind === 'discriminant' ? each : best;
    if (!('type' in old)) return each;
    const isNarrower =
      checker.isTypeAssignableTo(next.type, old.type) &&
      !checker.isTypeAssignableTo(old.type, next.type);
    return isNarrower ? each : best;
  });
}

function groupsOf(project: Project, fault: Fault): Group[] {
  const byLiteral = groupBy(
    fault.flatMap(({ widenings }) => widenings),
    ({ literal }) => literal,
  );
  const widenings = [...byLiteral.values()].map((all) => narrowest(project, all));
  const slots = new Map(widenings.map((each) => [each, typeSlotFor(project, each)]));
  const groups = groupBy(
    widenings,
    (each) => slots.get(each)?.subject ?? containerOf(each.literal),
  );
  return [...groups.values()].map((own) => ({
    widenings: own,
    container: containerOf(own[0].literal),
    slot: slots.get(own[0]),
  }));
}

/**
 * The first candidate takes each group's best way. Each later one takes one way wherever that can
 * be written. With `hasNeighbours`, the list or object around the literals is left as it is.
 */
export function candidatesFor(
  context: FixContext,
  fault: Fault,
  hasNeighbours: boolean,
): Candidate[] {
  const optionsByGroup = groupsOf(context.project, fault).map((group) => {
    const ways = waysFor(context.project, group).filter(
      ({ at }) => !hasNeighbours || at === 'literal',
    );
    return new Map(
      ways.flatMap((way) => {
        const candidate = candidateOf(context, group, way);
        return candidate ? [[way, candidate] as const] : [];
      }),
    );
  });
  const candidateBy = (way?: Way): Candidate =>
    merged(
      optionsByGroup
        .map((options) => (way && options.get(way)) ?? [...options.values()][0])
        .filter(isDefined),
    );
  const ways = unique(optionsByGroup.flatMap((options) => [...options.keys()]));
  return [...groupBy([candidateBy(), ...ways.map(candidateBy)], idOf).values()].map(
    ([first]) => first,
  );
}

/** The annotations that a person would write, where their types have no name in this file. */
export function annotationsOutOfReach(context: FixContext, fault: Fault): Candidate | undefined {
  const parts = groupsOf(context.project, fault).flatMap((group) => {
    const anyName = new TypeWriter(context, group.container, true);
    const wanted = candidateOf(context, group, DECLARE_BY_OWNER, anyName);
    const tried = candidateOf(context, group, DECLARE_BY_OWNER);
    return wanted && (!tried || idOf(tried) !== idOf(wanted)) ? [wanted] : [];
  });
  return parts.length > 0 ? merged(parts) : undefined;
}
