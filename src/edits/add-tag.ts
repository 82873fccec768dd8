import ts from 'typescript';
import { functionReturning, isFunctionValue, outermost, returnedBy } from '../compiler/syntax';
import type { TextChange } from '../compiler/text-change';
import { holderOf } from '../flow/forwards/holders';
import { insertAt, insertBefore } from './changes';
import type { FixContext } from './context';
import { indentAt, startsLine } from './layout';

/** The node that a comment must stand before to be on `holder`. */
function commentedNode(holder: ts.Node): ts.Node | undefined {
  if (isFunctionValue(holder)) {
    const outer = holderOf(holder);
    return outer && !ts.isFunctionLike(outer) ? commentedNode(outer) : undefined;
  }
  const statement = holder.parent.parent;
  const isOnlyVariable =
    ts.isVariableDeclaration(holder) &&
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.length === 1;
  if (isOnlyVariable) return statement;
  return ts.isJsxAttribute(holder) || ts.isBindingElement(holder) ? undefined : holder;
}

/** Where a tag goes to reach a value or a type: on the declaration that names it, if one does. */
export function carrierOf(node: ts.Node): ts.Node {
  if (ts.isTypeNode(node)) return ts.isTypeAliasDeclaration(node.parent) ? node.parent : node;
  if (!ts.isExpression(node)) return node;
  const holder = tagReachesThrough(node) ? holderOf(node) : undefined;
  return (holder && commentedNode(holder)) ?? node;
}

/** A function's tag would reach its other results too. */
function tagReachesThrough(value: ts.Expression): boolean {
  const returning = functionReturning(outermost(value));
  return !returning || returnedBy(returning).length === 1;
}

/** Writes `tag` in a comment on `target`. */
export function addTag({ file, style }: FixContext, target: ts.Node, tag: string): TextChange[] {
  const node = carrierOf(target);
  const isOwnLine = startsLine(file, node.getStart());
  const lineEnd = style.lineEnd + indentAt(file, node.getStart());
  if (ts.isJsxElement(node.parent) || ts.isJsxFragment(node.parent)) {
    return [insertBefore(node, `{/* ${tag} */}${isOwnLine ? lineEnd : ''}`)];
  }
  if (!isOwnLine) return [insertBefore(node, `/* ${tag} */ `)];
  // A directive for the next line must stay right above it.
  const last = ts.getLeadingCommentRanges(file.text, node.pos)?.at(-1);
  const isDirective =
    last && /-next-line|@ts-|prettier-ignore/.test(file.text.slice(last.pos, last.end));
  return [insertAt(node, isDirective ? last.pos : node.getStart(), `// ${tag}${lineEnd}`)];
}
