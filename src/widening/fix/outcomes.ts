import type ts from 'typescript';
import { addTo, only } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import type { TrialResult } from '../../compiler/trial';
import type { BrokenUse, Fault } from '../find/faults';
import { blamer } from './blame';
import type { Candidate } from './candidates';

/** What the compiler makes of one fault's candidate. */
export interface Outcome {
  readonly candidate: Candidate;
  readonly fixed: readonly BrokenUse[];
  readonly newErrors: readonly ts.Node[];
}

export type Trial = (candidates: readonly Candidate[]) => TrialResult | undefined;

/**
 * Tries many candidates in one compile, and halves them only if a new error has no clear cause.
 * Those that the budget doesn't reach get no outcome.
 */
export function outcomesOf(
  project: Project,
  trial: Trial,
  attempts: readonly (readonly [Fault, Candidate])[],
): Map<Fault, Outcome> {
  const result = attempts.length > 0 && trial(attempts.map(([, candidate]) => candidate));
  if (!result) return new Map();

  const faults = attempts.map(([fault]) => fault);
  const fixedIn = new Map(
    faults.map((fault) => [fault, fault.filter(({ errors }) => errors.some(result.removes))]),
  );
  // Other files are checked only once a candidate has helped.
  const newErrors = [...fixedIn.values()].flat().length > 0 ? result.newErrors() : [];
  if (!newErrors) return new Map();
  const blame = blamer(project, faults);
  const errorsByFault = new Map<Fault, ts.Node[]>();
  for (const error of newErrors) {
    const culprit = only(faults) ?? only(blame(error));
    if (!culprit) {
      const middle = attempts.length >> 1;
      const halves = [attempts.slice(0, middle), attempts.slice(middle)];
      return new Map(halves.flatMap((half) => [...outcomesOf(project, trial, half)]));
    }
    addTo(errorsByFault, culprit, error);
  }
  return new Map(
    attempts.map(([fault, candidate]) => {
      const fixed = fixedIn.get(fault) ?? [];
      return [fault, { candidate, fixed, newErrors: errorsByFault.get(fault) ?? [] }];
    }),
  );
}
