import ts from 'typescript';
import { groupBy, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { functionReturning, isAccess, isConstVariable, isWithin } from '../../compiler/syntax';
import { normalized, type TextChange } from '../../compiler/text-change';
import { insertAfter, insertBefore } from '../../edits/changes';
import type { FixContext } from '../../edits/context';
import type { Fault } from '../find/faults';
import type { Widening } from '../find/literals';
import type { Expected } from '../find/mismatches';
import { DeclaredTypes, type Naming } from './declared-type';
import { containerOf, typeSlotFor, type TypeSlot } from './type-slot';

/** Type-only changes that may keep the literals of a fault narrow. */
export interface Candidate {
  readonly byLiteral: ReadonlyMap<ts.Expression, readonly TextChange[]>;
  readonly imports: readonly TextChange[];
}

/** With more literals than this in one list or object, a person writes one thing for all. */
const MOST_ASSERTIONS = 2;

type Style = 'usual' | Naming | 'wholeConst' | 'eachConst';

export function changesOf({ byLiteral, imports }: Candidate): TextChange[] {
  return unique([...imports, ...[...byLiteral.values()].flat()]);
}

function assert(node: ts.Expression, type: string): TextChange[] {
  const { parent } = node;
  const bindsTighter =
    (isAccess(parent) && parent.expression === node) ||
    ts.isAwaitExpression(parent) ||
    ts.isNonNullExpression(parent);
  const close = bindsTighter ? ')' : '';
  // A cast hides whatever doesn't fit, so it is tried with a `satisfies` that shows it.
  const trialText = type === 'const' ? undefined : ` satisfies ${type} as ${type}${close}`;
  return [
    ...(bindsTighter ? [insertBefore(node, '(')] : []),
    { ...insertAfter(node, ` as ${type}${close}`), trialText },
  ];
}

/** Of all that the uses of a literal expect, what suits the rest. */
function narrowest({ checker }: Project, widenings: readonly [Widening, ...Widening[]]): Widening {
  return widenings.reduce((best, each) => {
    const [old, next] = [best.expected, each.expected];
    const isNarrower =
      'type' in old && 'type' in next && checker.isTypeAssignableTo(next.type, old.type);
    return isNarrower || old.kind === 'tag' ? each : best;
  });
}

/** The changes for literals that share a declaration. */
function candidateFor(
  context: FixContext,
  group: readonly [Widening, ...Widening[]],
  slot: TypeSlot | undefined,
  style: Style,
): Candidate {
  const container = containerOf(group[0].literal);
  const each = (
    changesFor: (literal: ts.Expression) => readonly TextChange[],
  ): Candidate['byLiteral'] => new Map(group.map(({ literal }) => [literal, changesFor(literal)]));
  const lists = group.map(({ literal }) => literal).filter(ts.isArrayLiteralExpression);
  const outer = (literal: ts.Expression): ts.Expression =>
    lists.filter((list) => isWithin(literal, list)).sort((a, b) => a.pos - b.pos)[0] ?? literal;
  const narrowed = new Map<ts.Node, Expected>(
    group.map(({ literal, expected }) => [literal, expected]),
  );
  const types = new DeclaredTypes(
    context,
    container,
    narrowed,
    style === 'byMembers' ? style : 'byOwner',
  );

  const isMany = group.length > MOST_ASSERTIONS;
  const isDeclared = style === 'byOwner' || style === 'byMembers';
  const takesSlot =
    style === 'usual'
      ? (slot?.isMutable ?? false) || isMany
      : isDeclared &&
        (isMany || (slot?.isMutable ?? false) || !ts.isObjectLiteralExpression(container));
  const declared = takesSlot && slot && types.of(slot.subject);
  if (declared) {
    const changes = [slot.fill(declared)];
    return { byLiteral: each(() => changes), imports: types.writer.importsFor(declared) };
  }
  if (style === 'wholeConst' || (style === 'usual' && isMany)) {
    return { byLiteral: each((literal) => assert(containerOf(literal), 'const')), imports: [] };
  }
  // A component's template may assign to its state, out of the compiler's sight.
  const mayChangeUnseen =
    style === 'usual' &&
    /\.(vue|svelte)$/.test(container.getSourceFile().fileName) &&
    functionReturning(container) !== undefined;
  const byLiteral = each((literal) => {
    const node = outer(literal);
    const isBare = isConstVariable(node.parent) && !ts.isArrayLiteralExpression(node);
    return assert(
      node,
      ((isDeclared || mayChangeUnseen) && !isBare ? types.of(node) : undefined) ?? 'const',
    );
  });
  const written = [...byLiteral.values()].flat().map(({ text }) => text);
  return { byLiteral, imports: types.writer.importsFor(written.join()) };
}

/** The fixes worth trying, the one that a person would write first. */
export function candidatesFor(context: FixContext, fault: Fault): Candidate[] {
  const { project } = context;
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

  const styles: Style[] = ['usual', 'byOwner', 'byMembers', 'eachConst', 'wholeConst'];
  const candidates = styles.map((style): Candidate => {
    const parts = [...groups.values()].map((group) =>
      candidateFor(context, group, slots.get(group[0]), style),
    );
    return {
      byLiteral: new Map(parts.flatMap((part) => [...part.byLiteral])),
      imports: parts.flatMap(({ imports }) => imports),
    };
  });
  const idOf = (candidate: Candidate): string =>
    normalized(changesOf(candidate))
      .map(({ start, text }) => String(start) + text)
      .join();
  return [...groupBy(candidates, idOf).values()].map(([first]) => first);
}
