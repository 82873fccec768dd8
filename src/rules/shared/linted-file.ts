import path from 'node:path';
import { AST_TOKEN_TYPES, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { MODULE_SUFFIX } from '../../compiler/program-with';
import type { Project } from '../../compiler/project';
import { normalized, type TextChange } from '../../compiler/text-change';
import { lineAndColumnAt, type TextFile } from '../../compiler/text-file';
import type { FixContext } from '../../edits/context';
import { styleOf, type FileStyle } from '../../edits/style';
import { Trials } from '../../edits/trials';
import { prefilterFor } from '../../prefilter/by-syntax';
import { acceptAll, type Prefilter } from '../../prefilter/prefilter';
import { disabledLines } from './disabled-lines';
import { offersFor, type Report } from './offers';
import { settingsOf, type Settings } from './settings';
import { whyNoFix } from './wording';

export type RuleContext<Id extends string> = Readonly<TSESLint.RuleContext<Id, readonly unknown[]>>;

/** The file being linted by one rule, as both ESLint and the compiler see it. */
export class LintedFile<Id extends string = string> implements FixContext {
  readonly project: Project;
  readonly file: ts.SourceFile;
  readonly settings: Settings;
  readonly prefilter: Prefilter;
  readonly trials: Trials;
  readonly #context: RuleContext<Id>;
  readonly #hasSameText: boolean;
  readonly #reports: Report<Id>[] = [];
  #style: FileStyle | undefined;
  #isDisabled: ((line: number) => boolean) | undefined;

  constructor(context: RuleContext<Id>, project: Project, file: ts.SourceFile) {
    this.project = project;
    this.file = file;
    this.settings = settingsOf(context.settings);
    this.prefilter = this.prefilterOf(project);
    this.trials = new Trials(project);
    this.#context = context;
    const { text } = context.sourceCode;
    this.#hasSameText = file.text === text || file.text === text + MODULE_SUFFIX;
  }

  prefilterOf(project: Project): Prefilter {
    return this.settings.prefilter === false ? acceptAll : prefilterFor(project);
  }

  get cwd(): string {
    return this.#context.cwd;
  }

  /** The text that ESLint has, which for a component is more than the compiler's. */
  get textFile(): TextFile {
    return { fileName: this.file.fileName, text: this.#context.sourceCode.text };
  }

  get style(): FileStyle {
    return (this.#style ??= styleOf(this.#context.sourceCode, this.#context.filename));
  }

  /** In Vue and Svelte the compiler sees other text, so a position must be shifted. */
  #shiftAt(anchor: ts.Node): number | undefined {
    if (anchor.getSourceFile() !== this.file) return undefined;
    if (this.#hasSameText) return 0;
    const { text, parserServices } = this.#context.sourceCode;
    for (let node = anchor; !ts.isSourceFile(node); node = node.parent) {
      const esTreeNode = parserServices?.tsNodeToESTreeNodeMap?.get(node);
      if (esTreeNode && text.startsWith(node.getText(), esTreeNode.range[0]))
        return esTreeNode.range[0] - node.getStart();
    }
    return undefined;
  }

  /** Nothing for code that a parser made up. */
  #positionOf(anchor: ts.Node, index: number): TSESTree.Position | undefined {
    const shift = this.#shiftAt(anchor);
    return shift === undefined
      ? undefined
      : this.#context.sourceCode.getLocFromIndex(index + shift);
  }

  /** Whether all of the changes are in this file, and none is under a disable comment. */
  canEdit(changes: readonly TextChange[]): boolean {
    const { id, sourceCode } = this.#context;
    const isDisabled = (this.#isDisabled ??= disabledLines(
      sourceCode.ast.comments.map(({ type, value, loc }) => ({
        value,
        isBlock: type === AST_TOKEN_TYPES.Block,
        firstLine: loc.start.line,
        lastLine: loc.end.line,
      })),
      id,
    ));
    return changes.every(({ anchor, start }) => {
      const line = this.#positionOf(anchor, start)?.line;
      return line !== undefined && !isDisabled(line);
    });
  }

  #fixOf(changes: readonly TextChange[]): TSESLint.ReportFixFunction {
    return (fixer) =>
      normalized(changes).map(({ anchor, start, end, text }) => {
        const shift = this.#shiftAt(anchor) ?? 0;
        return fixer.replaceTextRange([start + shift, end + shift], text);
      });
  }

  report(report: Report<Id>): void {
    this.#reports.push(report);
  }

  /** Hands the reports to ESLint, each with those of its edits that keep the promise. */
  flush(): void {
    for (const { report, autofix, suggestions, refusal } of offersFor(this, this.#reports)) {
      const { at, length = at.getWidth(), messageId } = report;
      const [start, end] = [0, length].map((offset) =>
        this.#positionOf(at, at.getStart() + offset),
      );
      if (!start || !end) continue;
      const data = refusal
        ? { ...report.data, whyNoFix: whyNoFix(refusal, report.advice) }
        : report.data;
      this.#context.report({
        loc: { start, end },
        messageId,
        data,
        fix: autofix ? this.#fixOf(autofix.changes) : null,
        suggest: suggestions.map((each) => ({
          messageId: each.messageId,
          data,
          fix: this.#fixOf(each.changes),
        })),
      });
    }
  }

  /** `line 3`, or `../icons.ts:3` for another file. */
  lineOf(node: ts.Node): string {
    return node.getSourceFile() === this.file
      ? `line ${this.#lineOf(node)}`
      : this.fileAndLineOf(node, path.dirname(this.file.fileName));
  }

  /** The same for a position in any text. */
  lineAt(file: TextFile, position: number): string {
    const line = String(lineAndColumnAt(file, position).line);
    const name = path.relative(path.dirname(this.file.fileName), file.fileName);
    return file.fileName === this.file.fileName
      ? `line ${line}`
      : `${name.replaceAll('\\', '/')}:${line}`;
  }

  fileAndLineOf(node: ts.Node, folder = this.cwd): string {
    return `${this.pathOf(node.getSourceFile(), folder)}:${this.#lineOf(node)}`;
  }

  pathOf({ fileName }: TextFile, folder = this.cwd): string {
    return path.relative(folder, fileName).replaceAll('\\', '/');
  }

  #lineOf(node: ts.Node): string {
    const start = node.getStart();
    return String(
      this.#positionOf(node, start)?.line ??
        node.getSourceFile().getLineAndCharacterOfPosition(start).line + 1,
    );
  }
}
