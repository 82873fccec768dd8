import ts from 'typescript';
import { groupBy, isDefined, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import {
  containerOf,
  functionReturning,
  isConstVariable,
  isInJavaScript,
} from '../../compiler/syntax';
import { normalized, type TextChange } from '../../compiler/text-change';
import { isComponent } from '../../compiler/text-file';
import type { FixContext } from '../../edits/context';
import { TypeWriter } from '../../edits/type-writer';
import type { Fault } from '../find/faults';
import type { Widening } from '../find/literals';
import { asConst, cast } from './assertions';
import { DeclaredTypes, type Naming } from './declared-type';
import {
  isDefaultValue,
  isKeptAsState,
  isMadeIntoType,
  typeSlotFor,
  type TypeSlot,
} from './type-slot';

// The fixes to try for a fault, in the order in which a person would think of them.

/** Type-only changes that may keep the literals of a fault narrow. */
export interface Candidate {
  readonly byLiteral: ReadonlyMap<ts.Expression, readonly TextChange[]>;
  readonly imports: readonly TextChange[];
}

/** Literals that share a declaration. */
interface Group {
  readonly widenings: readonly Widening[];
  readonly container: ts.Expression;
  readonly slot: TypeSlot | undefined;
}

type Way =
  /** `const paces: Pace[] = […]` or `useState<Pace>(…)` */
  | `declare ${Exclude<Naming, 'byValue'>}`
  /** The same, unless it would spell out an object type. */
  | 'declare byName'
  /** `{ pace: 'walk' as Pace }`, or by value `{ depth: ['error', 4] as ['error', number] }` */
  | `cast ${Naming}`
  /** `{ pace: 'walk' as const }` */
  | 'const on each'
  /** `{ pace: 'walk' } as const` */
  | 'const on all';

const DECLARE: Way[] = ['declare byOwner', 'declare byMembers'];
const CAST: Way[] = ['cast byOwner', 'cast byMembers'];
/** `as const` makes a tuple readonly, which its use may refuse. */
const EACH: Way[] = ['const on each', 'cast byValue'];

/** With more literals than this in one list or object, a person writes one thing for all. */
const MOST_ASSERTIONS = 2;

export function changesOf({ byLiteral, imports }: Candidate): TextChange[] {
  return [...imports, ...unique(byLiteral.values()).flat()];
}

function idOf(candidate: Candidate): string {
  return normalized(changesOf(candidate))
    .map(({ start, text }) => String(start) + text)
    .join();
}

function waysFor(project: Project, { widenings, container, slot }: Group): Way[] {
  // `as const` would let callers pass nothing but the default.
  if (isDefaultValue(container)) return [...DECLARE, ...CAST];
  if (isMadeIntoType(project, container)) return ['const on all', ...EACH, ...DECLARE];
  // A component's template may assign to its state, out of the compiler's sight.
  const mayChangeUnseen =
    isComponent(container.getSourceFile().fileName) && functionReturning(container) !== undefined;
  if (mayChangeUnseen || slot?.isMutable) return [...DECLARE, ...CAST, ...EACH, 'const on all'];

  const isMany = widenings.length > MOST_ASSERTIONS;
  const isList = ts.isArrayLiteralExpression(container);
  if (isList && isMany) return [...DECLARE, 'const on all', ...EACH, ...CAST];
  // Nobody spells out the type of an object, other than as a last resort.
  if (isKeptAsState(project, container))
    return ['declare byName', ...CAST, ...EACH, ...DECLARE, 'const on all'];
  if (isMany) return ['declare byName', 'const on all', ...EACH, ...DECLARE, ...CAST];
  return isList
    ? ['const on each', ...DECLARE, 'cast byValue', ...CAST, 'const on all']
    : [...EACH, ...CAST, ...DECLARE, 'const on all'];
}

/** Nothing where the way needs a type that can't be written. */
function candidateOf(
  context: FixContext,
  { widenings, container, slot }: Group,
  way: Way,
  writer = new TypeWriter(context, container),
): Candidate | undefined {
  const narrowed = new Map<ts.Node, Widening['expected']>(
    widenings.map(({ literal, expected }) => [literal, expected]),
  );
  const [action, how] = way.split(' ') as ['declare' | 'cast' | 'const', Naming | 'byName'];
  const naming = how === 'byName' ? 'byOwner' : how;
  const typeOf = (node: ts.Node): string | undefined => {
    const type = new DeclaredTypes(context, writer, narrowed, naming).of(node);
    // typescript-eslint's `prefer-as-const` would undo `: 'walk' = 'walk'`, other than on a parameter.
    const saysItTwice = type?.replaceAll('"', "'") === node.getText().replaceAll('"', "'");
    const isScalar = !ts.isArrayLiteralExpression(node);
    return saysItTwice && isScalar && !isDefaultValue(container) ? undefined : type;
  };
  const changesAt = memoize((node: ts.Node): TextChange[] | undefined => {
    if (action === 'declare') {
      const type = slot?.fill && typeOf(node);
      return type && !(how === 'byName' && type.includes('{')) ? [slot.fill(type)] : undefined;
    }
    const value = node as ts.Expression;
    const isConstant = isConstVariable(node.parent) && !ts.isArrayLiteralExpression(node);
    const type = action === 'cast' && !isConstant ? typeOf(node) : undefined;
    if (type) return cast(value, type);
    return isDefaultValue(container) ? undefined : asConst(value);
  });
  const targetOf = (literal: ts.Expression): ts.Node => {
    if (action === 'declare') return slot?.subject ?? container;
    return way === 'const on all' ? containerOf(literal) : outermostOf(literal, narrowed);
  };

  const byLiteral = new Map<ts.Expression, TextChange[]>();
  for (const { literal } of widenings) {
    const changes = changesAt(targetOf(literal));
    if (!changes) return undefined;
    byLiteral.set(literal, changes);
  }
  const written = changesOf({ byLiteral, imports: [] }).map(({ text }) => text);
  const imports = writer.importsFor(written.join());
  const needsTypeScript = action === 'declare' || imports.length > 0;
  return needsTypeScript && isInJavaScript(container) ? undefined : { byLiteral, imports };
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
    if (!('type' in next)) return old.kind === 'tag' ? each : best;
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
  const isOnAll = (way: Way): boolean => way === 'const on all' || way.startsWith('declare');
  const optionsByGroup = groupsOf(context.project, fault).map((group) => {
    const options = waysFor(context.project, group)
      .filter((way) => !hasNeighbours || !isOnAll(way))
      .map((way) => ({ way, candidate: candidateOf(context, group, way) }));
    return options.filter(({ candidate }) => candidate);
  });
  const ways = unique(optionsByGroup.flat().map(({ way }) => way));
  const candidates = [undefined, ...ways].map((way): Candidate => {
    const parts = optionsByGroup
      .map((options) => (options.find((each) => each.way === way) ?? options[0])?.candidate)
      .filter(isDefined);
    return {
      byLiteral: new Map(parts.flatMap(({ byLiteral }) => [...byLiteral])),
      imports: parts.flatMap(({ imports }) => imports),
    };
  });
  return [...groupBy(candidates, idOf).values()].map(([first]) => first);
}

/** The annotation that a person would write for a literal, where its types have no name in this file. */
export function annotationFor(
  context: FixContext,
  fault: Fault,
  literal: ts.Expression,
): Candidate | undefined {
  const group = groupsOf(context.project, fault).find(({ widenings }) =>
    widenings.some((each) => each.literal === literal),
  );
  if (!group) return undefined;
  const tried = candidateOf(context, group, 'declare byOwner');
  const wanted = candidateOf(
    context,
    group,
    'declare byOwner',
    new TypeWriter(context, literal, true),
  );
  return wanted && (!tried || idOf(tried) !== idOf(wanted)) ? wanted : undefined;
}
