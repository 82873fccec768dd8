import type ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import type { CompileError } from '../../compiler/errors';
import { addTo, groupBy } from '../../compiler/lists';
import { failingUsesOfExports } from './importers';
import { wideningsOf, type Widening } from './literals';
import type { UseSearch } from './use';
import { errorsOfUse, failingUses, possibleUsesIn } from './uses';

/** A use at which the compiler has errors, and the literals that may be the cause. */
export interface BrokenUse {
  readonly node: ts.Node;
  readonly errors: readonly CompileError[];
  readonly widenings: readonly Widening[];
}

/** Uses that share literals or errors, and so can be fixed only together. */
export type Fault = readonly BrokenUse[];

export function literalsOf(faults: readonly Fault[]): ts.Expression[] {
  return faults.flat().flatMap(({ widenings }) => widenings.map(({ literal }) => literal));
}

export function groupIntoFaults(uses: readonly BrokenUse[]): Fault[] {
  const tiesOf = (use: BrokenUse): unknown[] => [
    ...use.errors,
    ...use.widenings.map(({ literal }) => literal),
  ];
  const usesByTie = new Map<unknown, BrokenUse[]>();
  for (const use of uses) for (const tie of tiesOf(use)) addTo(usesByTie, tie, use);

  const leaders = new Map<BrokenUse, BrokenUse>();
  for (const leader of uses) {
    const connected = new Set(leaders.has(leader) ? [] : [leader]);
    for (const use of connected) {
      leaders.set(use, leader);
      for (const tie of tiesOf(use)) {
        for (const other of usesByTie.get(tie) ?? []) connected.add(other);
        usesByTie.delete(tie);
      }
    }
  }
  return [...groupBy(uses, (use) => leaders.get(use)).values()];
}

/** What may be widening faults in a file, or caused by it. A trial compile tells which of them are. */
export function suspectedFaultsIn(search: UseSearch, file: ts.SourceFile, budget: Budget): Fault[] {
  const { project } = search;
  const uses = [
    ...failingUses(search, possibleUsesIn(file)),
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
  return groupIntoFaults(broken).filter((fault) =>
    [...fault.map(({ node }) => node), ...literalsOf([fault])].some(
      (it) => it.getSourceFile() === file,
    ),
  );
}
