import { AccessKind, getAccessKind } from 'ts-api-utils';
import ts from 'typescript';
import { filesLoadedBy } from './imports';
import { memoize } from './memoize';
import type { Project } from './project';
import { hasModifier, isAccess, isFunction, isObjectCall, walk } from './syntax';

/** Whether evaluating `root` may do more than make values. */
export function mayAct(root: ts.Node): boolean {
  let acts = false;
  walk(root, (node) => {
    const isInert =
      isObjectCall(node, ['freeze', 'keys', 'values', 'entries']) ||
      (ts.isNewExpression(node) && /^(Set|Map)$/.test(node.expression.getText()));
    acts ||=
      !isInert &&
      (ts.isCallLikeExpression(node) ||
        ts.isAwaitExpression(node) ||
        ts.isDeleteExpression(node) ||
        ((ts.isIdentifier(node) || isAccess(node)) &&
          (getAccessKind(node) & AccessKind.Write) !== 0));
    const runsLater =
      isFunction(node) ||
      (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword));
    return !acts && !runsLater && !ts.isTypeNode(node);
  });
  return acts;
}

const actsOnLoad = memoize((file: ts.SourceFile): boolean => {
  const hasBareImport = file.statements.some(
    (each) => ts.isImportDeclaration(each) && !each.importClause,
  );
  // A declaration file hides what its module does.
  return file.isDeclarationFile || hasBareImport || mayAct(file);
});

/** Whether loading `module` may do something that `importer` does not cause already. */
export function hasNewSideEffects(
  project: Project,
  importer: ts.SourceFile,
  module: ts.SourceFile,
): boolean {
  const loaded = filesLoadedBy(project, importer);
  return [...filesLoadedBy(project, module)].some((file) => !loaded.has(file) && actsOnLoad(file));
}
