import ts from 'typescript';
import type { Budget } from '../../compiler/budget';
import { errorsWithin, type CompileError } from '../../compiler/errors';
import { unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { referencesTo } from '../../compiler/symbols';
import {
  annotationOf,
  isFunctionValue,
  methodCallOn,
  valueAssignedTo,
} from '../../compiler/syntax';
import type { FixContext } from '../../edits/context';
import type { Edit } from '../../edits/promise';
import { passes, type Trials, type Verdict } from '../../edits/trials';
import { hopsOf } from '../../flow/origins';
import { groupIntoFaults, splitByLiteral, type BrokenUse, type Fault } from '../find/faults';
import { candidatesFor, changesOf, type Candidate } from './candidates';
import { movesErrorToItself, refusesLaterValues, writesWiderValue } from './conflicts';

// Which suspected faults are real, and which of their candidate fixes does the compiler accept?

const INSERTIONS = ['push', 'unshift', 'splice'];

interface Attempt {
  readonly candidate: Candidate;
  readonly edit: Edit;
  readonly verdict: Verdict;
}

/** A fault whose errors go once its literals are narrow. Its edit is a fix only if the verdict passes. */
export interface ConfirmedFault extends Attempt {
  readonly fault: Fault;
}

interface OpenFault {
  readonly fault: Fault;
  /** Whether other faults have literals in the same list or object. */
  readonly hasNeighbours: boolean;
  readonly untried: Candidate[];
  readonly failed: Attempt[];
}

/** In `turns.push(reply)` or `turns = all`, an error says that the type which `turns` infers is wrong in another way too. */
function errorsAtWritesTo(project: Project, holder: ts.Node): CompileError[] {
  const isHolder =
    ts.isVariableDeclaration(holder) ||
    ts.isBindingElement(holder) ||
    ts.isPropertyDeclaration(holder);
  return (isHolder && !annotationOf(holder) ? referencesTo(project, holder) : []).flatMap(
    (reference) => {
      const write = valueAssignedTo(reference)
        ? reference.parent
        : methodCallOn(reference, INSERTIONS);
      return write ? errorsWithin(project, write) : [];
    },
  );
}

/** Where `app[method]` has no type, the parameters of the callback in `app[method]((request) => …)` have none either. */
function errorsAtCallbacksOf(project: Project, use: ts.Node): CompileError[] {
  const { parent } = use;
  const given = ts.isCallExpression(parent) && parent.expression === use ? parent.arguments : [];
  return [...given]
    .filter(isFunctionValue)
    .flatMap(({ parameters }) => parameters.filter((each) => !annotationOf(each)))
    .flatMap(({ name }) => errorsWithin(project, name));
}

function editOf(project: Project, fault: Fault, candidate: Candidate): Edit {
  const widenings = fault.flatMap((use) => use.widenings);
  const onTheWay = unique(widenings.flatMap(({ trail }) => hopsOf(trail).map(({ node }) => node)));
  return {
    changes: changesOf(candidate),
    mends: unique([
      ...fault.flatMap(({ errors }) => errors),
      ...fault.flatMap(({ node }) => errorsAtCallbacksOf(project, node)),
      ...onTheWay.flatMap((node) => errorsAtWritesTo(project, node)),
    ]),
    passesThrough: [...fault.map(({ node }) => node), ...onTheWay],
  };
}

function usesHelpedBy(fault: Fault, { verdict }: Attempt): BrokenUse[] {
  const left = new Set(verdict.left);
  return fault.filter(({ errors }) => errors.some((error) => !left.has(error)));
}

/** Each round tries the next candidate of every open fault, all in one compile. */
export function confirmFaults(
  context: FixContext,
  trials: Trials,
  budget: Budget,
  faults: readonly Fault[],
): ConfirmedFault[] {
  const confirmed: ConfirmedFault[] = [];
  const begin = (fault: Fault, hasNeighbours: boolean): OpenFault => ({
    fault,
    hasNeighbours,
    untried: candidatesFor(context, fault, hasNeighbours),
    failed: [],
  });

  /** With no fix found: parts of the fault may have one, or it is reported without, or it is none. */
  const giveUp = ({ fault, failed, hasNeighbours }: OpenFault): OpenFault[] => {
    const isAtLimit = failed.some(({ verdict }) => verdict.limit);
    const parts = isAtLimit ? [fault] : splitByLiteral(fault);
    if (parts.length > 1) return parts.map((part) => begin(part, true));

    const sound = failed.filter(
      ({ candidate, verdict }) => !movesErrorToItself(candidate, verdict),
    );
    const proofs = sound.filter(
      (attempt) =>
        usesHelpedBy(fault, attempt).length === fault.length &&
        !writesWiderValue(context.project, fault, attempt.verdict),
    );
    // Its candidate becomes the advice, which should break nothing, or else no write that is right.
    const proof =
      proofs.find(({ verdict }) => verdict.left.length + verdict.added.length === 0) ??
      proofs.find(({ verdict }) => !refusesLaterValues(fault, verdict)) ??
      proofs[0];
    if (proof) confirmed.push({ fault, ...proof });
    const helped = sound
      .map((attempt) => usesHelpedBy(fault, attempt))
      .find(({ length }) => length > 0 && length < fault.length);
    return helped && !proof ? groupIntoFaults(helped).map((it) => begin(it, hasNeighbours)) : [];
  };

  let open = faults.map((fault) => begin(fault, false));
  while (open.length > 0) {
    const round = open.flatMap((each) => {
      const candidate = each.untried.shift();
      return candidate
        ? [{ each, candidate, edit: editOf(context.project, each.fault, candidate) }]
        : [];
    });
    const verdicts = trials.verdictsOf(
      round.map(({ edit }) => edit),
      budget,
    );
    open = round.flatMap(({ each, candidate, edit }) => {
      const verdict = verdicts.get(edit);
      if (!verdict) return [];
      if (passes(verdict)) {
        confirmed.push({ fault: each.fault, candidate, edit, verdict });
        return [];
      }
      each.failed.push({ candidate, edit, verdict });
      return each.untried.length > 0 && !verdict.limit ? [each] : giveUp(each);
    });
  }
  return confirmed;
}
