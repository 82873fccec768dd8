import type ts from 'typescript';
import { filesAffectedBy, isTooMuchToCheck } from '../../compiler/affected-files';
import { Budget } from '../../compiler/budget';
import { unique } from '../../compiler/lists';
import { tryChanges } from '../../compiler/trial';
import type { FixContext } from '../../edits/context';
import { AFFECTS_TOO_MANY } from '../../edits/promise';
import { groupIntoFaults, literalsOf, type Fault } from '../find/faults';
import { isWrite } from './blame';
import { candidatesFor, changesOf, type Candidate } from './candidates';
import { outcomesOf, type Outcome, type Trial } from './outcomes';

/** A fault whose errors go once its literals are narrow. */
export interface ConfirmedFault {
  readonly fault: Fault;
  readonly candidate: Candidate;
  /** Why the candidate is no autofix. */
  readonly refusal?: string;
  /** Code that the candidate would break. */
  readonly conflict?: ts.Node;
}

interface OpenFault {
  readonly fault: Fault;
  readonly untried: Candidate[];
  readonly outcomes: Outcome[];
}

const BREAKS_OTHER_CODE = 'other code needs the wide type';

/** Whether an error says that a candidate's cast does not hold. */
function refusesCast(error: ts.Node, candidate: Candidate): boolean {
  return changesOf(candidate).some(
    ({ anchor, trialText }) =>
      trialText &&
      anchor.getSourceFile() === error.getSourceFile() &&
      error.pos <= anchor.end &&
      anchor.pos < error.end,
  );
}

/** With no candidate left: is it a fault all the same, or are some of its uses? */
function conclude({ fault, outcomes }: OpenFault): ConfirmedFault | Fault[] {
  const helping = outcomes.find(
    ({ candidate, fixed, newErrors }) =>
      fixed.length === fault.length &&
      !newErrors.some((error) => isWrite(error, fault) || refusesCast(error, candidate)),
  );
  if (helping) {
    return {
      fault,
      candidate: helping.candidate,
      refusal: BREAKS_OTHER_CODE,
      conflict: helping.newErrors[0],
    };
  }
  const partly = outcomes.find(({ fixed }) => fixed.length > 0 && fixed.length < fault.length);
  return partly ? groupIntoFaults(partly.fixed) : [];
}

/** Each round tries the next candidate of every open fault at once. */
function tryInRounds(
  context: FixContext,
  trial: Trial,
  faults: readonly Fault[],
): ConfirmedFault[] {
  const begin = (fault: Fault): OpenFault => ({
    fault,
    untried: candidatesFor(context, fault),
    outcomes: [],
  });
  const confirmed: ConfirmedFault[] = [];
  for (let open = faults.map(begin); open.length > 0;) {
    const attempts = open.flatMap(({ fault, untried }) =>
      untried.splice(0, 1).map((it) => [fault, it] as const),
    );
    const outcomes = outcomesOf(context.project, trial, attempts);
    open = open.flatMap((each) => {
      const { fault, untried } = each;
      const outcome = outcomes.get(fault);
      if (outcome?.fixed.length === fault.length && outcome.newErrors.length === 0) {
        confirmed.push({ fault, candidate: outcome.candidate });
        return [];
      }
      if (outcome) each.outcomes.push(outcome);
      if (outcome && untried.length > 0) return [each];
      const conclusion = conclude(each);
      if (Array.isArray(conclusion)) return conclusion.map(begin);
      confirmed.push(conclusion);
      return [];
    });
  }
  return confirmed;
}

/** Keeps the suspected faults that a trial compile confirms, each with its fix. */
export function confirmFaults(
  context: FixContext,
  budget: Budget,
  faults: readonly Fault[],
): ConfirmedFault[] {
  if (faults.length === 0) return [];
  const { project, file, style } = context;
  const affectedBy = (some: readonly Fault[]): ts.SourceFile[] =>
    filesAffectedBy(
      project,
      literalsOf(some).filter((it) => it.getSourceFile() === file),
    );
  const affected = affectedBy(faults);
  const isTooWide = isTooMuchToCheck(project, affected);
  const homes = [...literalsOf(faults), ...faults.flat().map(({ node }) => node)].map((it) =>
    it.getSourceFile(),
  );
  const files = unique([file, ...homes, ...(isTooWide ? [] : affected)]);

  let trials = 0;
  const trialWithin =
    (funds: Budget): Trial =>
    (candidates) => {
      trials += 1;
      return tryChanges(project, funds, candidates.flatMap(changesOf), files);
    };
  const confirmed = tryInRounds(context, trialWithin(budget), faults);

  // Fixes that passed in different compiles must also pass together, whatever is left to spend.
  const fixes = confirmed.flatMap(({ candidate, refusal }) => (refusal ? [] : [candidate]));
  const isProven =
    trials <= 1 || fixes.length <= 1 || trialWithin(new Budget())(fixes)?.newErrors()?.length === 0;
  return confirmed.map((each) => {
    if (style.isJavaScript) return { ...each, refusal: 'JavaScript has no syntax for it' };
    if (!isProven) return { refusal: BREAKS_OTHER_CODE, ...each };
    const isUnchecked = isTooWide && affectedBy([each.fault]).length > 0;
    return isUnchecked ? { ...each, refusal: AFFECTS_TOO_MANY } : each;
  });
}
