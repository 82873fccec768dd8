import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import type { CompileError } from '../../compiler/errors';
import { addTo, groupBy } from '../../compiler/lists';
import { containerOf, outermostBranch } from '../../compiler/syntax';
import { failingUsesOfExports } from './importers';
import { wideningsOf, type Widening } from './literals';
import type { UseSearch } from './use';
import { errorsOfUse, failingUses, possibleUsesIn } from './uses';

// From the errors of a file to its widening faults.

/** A use at which the compiler has errors, and the literals that may be the cause. */
export interface BrokenUse {
  readonly node: ts.Node;
  readonly errors: readonly CompileError[];
  readonly widenings: readonly Widening[];
}

/** Uses that are fixed together, as they share errors, or literals of one list, object or pattern. */
export type Fault = readonly BrokenUse[];

function literalsOf(uses: readonly BrokenUse[]): ts.Expression[] {
  return uses.flatMap(({ widenings }) => widenings.map(({ literal }) => literal));
}

/** Groups the uses that share an error, or what `ownerOf` gives for one of their literals. */
function groupUses(
  uses: readonly BrokenUse[],
  ownerOf: (literal: ts.Expression) => ts.Node,
): Fault[] {
  const linksOf = (use: BrokenUse): unknown[] => [...use.errors, ...literalsOf([use]).map(ownerOf)];
  const usesByLink = new Map<unknown, BrokenUse[]>();
  for (const use of uses) for (const link of linksOf(use)) addTo(usesByLink, link, use);

  const leaders = new Map<BrokenUse, BrokenUse>();
  for (const leader of uses) {
    const connected = new Set(leaders.has(leader) ? [] : [leader]);
    for (const use of connected) {
      leaders.set(use, leader);
      for (const link of linksOf(use)) {
        for (const other of usesByLink.get(link) ?? []) connected.add(other);
        usesByLink.delete(link);
      }
    }
  }
  return [...groupBy(uses, (use) => leaders.get(use)).values()];
}

/** What one annotation describes: the list or object around a literal, or the pattern that it is a default in. */
function wholeAround(literal: ts.Expression): ts.Node {
  const container = containerOf(outermostBranch(literal));
  const { parent } = container;
  return ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : container;
}

export function groupIntoFaults(uses: readonly BrokenUse[]): Fault[] {
  return groupUses(uses, wholeAround);
}

/** The parts of a fault that can be fixed apart. A literal stays with the tuple that it is in. */
export function splitByLiteral(fault: Fault): Fault[] {
  const tuples = new Set<ts.Node>(literalsOf(fault).filter(ts.isArrayLiteralExpression));
  const ownerOf = (node: ts.Node): ts.Node => {
    const tuple = ts.findAncestor(node.parent, (each) => tuples.has(each));
    return tuple ? ownerOf(tuple) : node;
  };
  return groupUses(fault, ownerOf);
}

/** A use that can only guess at its literals takes those that the other uses of its fault have traced. */
function withoutGuesses(fault: Fault): Fault {
  const isGuessed = ({ widenings }: BrokenUse): boolean =>
    widenings.every(({ expected }) => expected.kind === 'unknown');
  const traced = fault.filter((use) => !isGuessed(use));
  const widenings = traced[0]?.widenings;
  const guessed = fault.filter(isGuessed);
  return widenings ? [...traced, ...guessed.map((use) => ({ ...use, widenings }))] : fault;
}

/** What may be widening faults in a file, or caused by it. A trial compile tells which of them are. */
export function suspectedFaultsIn(search: UseSearch, file: ts.SourceFile, budget: Budget): Fault[] {
  const { project } = search;
  const uses = [
    ...failingUses(search, file, possibleUsesIn(file)),
    ...failingUsesOfExports(search, file, budget),
  ];
  const broken: BrokenUse[] = [];
  const explained = new Set<CompileError>();
  // An error that a value explains is not blamed on a test further up as well.
  for (const use of uses.toSorted((a, b) => Number(!!a.narrows) - Number(!!b.narrows))) {
    const errors = errorsOfUse(project, use).filter(
      (error) => !use.narrows || !explained.has(error),
    );
    const widenings = errors.length > 0 ? wideningsOf(project, budget, use, errors) : [];
    if (widenings.length === 0) continue;
    broken.push({ node: use.node, errors, widenings });
    if (!use.narrows) for (const error of errors) explained.add(error);
  }
  return groupIntoFaults(broken)
    .map(withoutGuesses)
    .filter((fault) =>
      [...fault.map(({ node }) => node), ...literalsOf(fault)].some(
        (it) => it.getSourceFile() === file,
      ),
    );
}
