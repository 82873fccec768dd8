import type ts from 'typescript';
import { getOrAdd } from '../lists';
import { memoize } from '../memoize';
import type { Project } from '../project';

// In an editor each keystroke makes a new checker, and one question to it can take seconds. So its
// answers are carried from one program to the next, for as long as nothing that they depend on has changed.

/** What an answer depends on, beyond the inputs of its node's type. */
interface FurtherInputs {
  /** Every use of these names in the node's function, and how that ends. */
  readonly names?: readonly string[];
  /** All the text of these files. */
  readonly files?: readonly ts.SourceFile[];
}

export interface Answer extends FurtherInputs {
  readonly question: object;
  /** Plain data. A type or a node would belong to one program. */
  readonly value: unknown;
}

/** The answers about one version of a file, by node. */
export type FileAnswers = Map<ts.Node, readonly Answer[]>;

/** All that is known of one program. It holds neither the program nor its checker. */
export interface Answers {
  readonly files: readonly ts.SourceFile[];
  readonly byFile: Map<ts.SourceFile, FileAnswers>;
  /** What was worked out from the whole program for one file, which holds while only that file is edited. */
  readonly whileOthersStand: Map<string, Map<object, unknown>>;
}

export const answersOf = memoize(({ program }: Project): Answers => ({
  files: program.getSourceFiles(),
  byFile: new Map(),
  whileOthersStand: new Map(),
}));

/** A question whose answer depends on nothing but a node's type, the type expected of it, and the syntax around it. */
export class TypeQuestion<Value> {
  recall(project: Project, node: ts.Node, file = node.getSourceFile()): Value | undefined {
    const answers = answersOf(project).byFile.get(file)?.get(node);
    return answers?.find(({ question }) => question === this)?.value as Value | undefined;
  }

  /** Nodes of one file that have the same answer share the record of it. */
  remember(
    project: Project,
    nodes: readonly ts.Node[],
    value: Value,
    { names, files }: FurtherInputs = {},
  ): void {
    const file = nodes[0]?.getSourceFile();
    if (!file) return;
    const byNode = getOrAdd(answersOf(project).byFile, file, (): FileAnswers => new Map());
    const own = [{ question: this, value, names, files }];
    for (const node of nodes) {
      const others = byNode.get(node)?.filter(({ question }) => question !== this);
      byNode.set(node, others ? [...own, ...others] : own);
    }
  }
}

/** Like `memoizeWithin`, but across keystrokes. `compute` answers a `TypeQuestion`. */
export function remembered<Node extends ts.Node, Value extends boolean | readonly string[]>(
  compute: (project: Project, node: Node) => Value,
): (project: Project, node: Node) => Value {
  const question = new TypeQuestion<Value>();
  return (project, node) => {
    const known = question.recall(project, node);
    if (known !== undefined) return known;
    const value = compute(project, node);
    question.remember(project, [node], value);
    return value;
  };
}

/** Gives each file one value, until any other file of the program changes. `create` makes an empty store of plain data. */
export function keptWhileOthersStand<Value>(
  create: () => Value,
): (project: Project, file: ts.SourceFile) => Value {
  return (project, { fileName }) => {
    const values = getOrAdd(
      answersOf(project).whileOthersStand,
      fileName,
      () => new Map<object, unknown>(),
    );
    return getOrAdd(values, create, create) as Value;
  };
}
