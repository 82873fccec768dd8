import ts from 'typescript';
import { mentionsOf } from '../../compiler/file-index';
import { memoize } from '../../compiler/memoize';
import { contains, enclosingFunction, nameTextOf } from '../../compiler/syntax';

// Which code may a test stand in front of?

/** The function around a node, or its file. A callback, as in `keys.filter((key) => key in table)`, is a part of its surroundings. */
export function scopeOf(node: ts.Node): ts.Node {
  const scope = enclosingFunction(node);
  if (!scope) return node.getSourceFile();
  return ts.isCallOrNewExpression(scope.parent) ? scopeOf(scope) : scope;
}

/** A node, each mention in its file of the function around it, each mention of theirs, and so on. */
const withCallers = memoize((start: ts.Node): ts.Node[] => {
  const found = new Set([start]);
  for (const node of found) {
    const scope = scopeOf(node);
    if (ts.isSourceFile(scope)) continue;
    const declaration = ts.isExpression(scope) ? scope.parent : scope;
    const name = nameTextOf(declaration);
    const mentions = name === undefined ? [] : mentionsOf(start.getSourceFile(), name);
    for (const mention of mentions) if (mention.parent !== declaration) found.add(mention);
  }
  return [...found];
});

/**
 * Whether some function runs both a test and a lookup. With the test in `get isGuest()`, and the
 * lookup in `can()`:
 *
 *     `can` reads `this.isGuest`   → yes
 *     a third method uses both     → yes
 *     nothing in the file does     → no
 *
 * A constructor runs before all of its class.
 */
export function mayRunTogether(test: ts.Node, lookup: ts.Node): boolean {
  const lookups = withCallers(lookup);
  return withCallers(test)
    .map(scopeOf)
    .map((scope) => (ts.isConstructorDeclaration(scope) ? scope.parent : scope))
    .some((scope) => lookups.some((each) => contains(scope, each)));
}
