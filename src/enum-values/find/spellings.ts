import ts from 'typescript';
import { hasText, indexOf, mentionsOf } from '../../compiler/file-index';
import { addTo } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { isInLibrary, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { nameOf, walk } from '../../compiler/syntax';
import { escapeRegExp, lettersOf, lowerWordsOf } from '../../compiler/words';

/** What sets a value off inside a longer string: in a path, a query, a selector or SQL. */
const DELIMITER = /['"`/.:=?&,|()[\]{}^$]/;

const textsIn = memoize((file: ts.SourceFile): Map<string, ts.Node[]> => {
  const texts = new Map<string, ts.Node[]>();
  walk(file, (node) => {
    if (
      ts.isStringLiteralLike(node) ||
      ts.isTemplateLiteralToken(node) ||
      ts.isRegularExpressionLiteral(node)
    ) {
      const parts = ts.isEnumMember(node.parent) ? [] : node.text.split(DELIMITER);
      for (const text of new Set([node.text, ...parts.filter(Boolean)])) addTo(texts, text, node);
    }
    return !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node);
  });
  return texts;
});

/** A value can also be spelt as a property: of an object, a type, a class or a JSX element. */
function isPropertyName(project: Project, name: ts.MemberName): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent))
    return (
      ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === name
    );
  if (nameOf(parent) !== name) return false;
  if (ts.isPropertyAccessExpression(parent)) {
    const declaration = declarationAt(project, name);
    return !declaration || !(ts.isEnumMember(declaration) || isInLibrary(project, declaration));
  }
  return (
    ts.isTypeElement(parent) ||
    ts.isClassElement(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isParameterPropertyDeclaration(parent, parent.parent)
  );
}

/** Text that can't be found by a plain search, because the source may escape it. */
const NEEDS_ESCAPE = /[^ -~]|['"`\\]/;

/** The strings and property names of a file that spell `value`. */
export function spellingsIn(project: Project, file: ts.SourceFile, value: string): ts.Node[] {
  if (!NEEDS_ESCAPE.test(value) && !hasText(file, value)) return [];
  const names = mentionsOf(file, value).filter((name) => isPropertyName(project, name));
  return [...(textsIn(file).get(value) ?? []), ...names];
}

function filesWithCode(project: Project): ts.SourceFile[] {
  return project.program
    .getSourceFiles()
    .filter((file) => !file.fileName.includes('/node_modules/') && !isInLibrary(project, file));
}

/** A node at which the project's own code spells `value`, other than the nodes to ignore. */
export function spellingOf(
  project: Project,
  value: string,
  isIgnored: (node: ts.Node) => boolean,
): ts.Node | undefined {
  for (const file of filesWithCode(project)) {
    const found = spellingsIn(project, file, value).find((node) => !isIgnored(node));
    if (found) return found;
  }
  return undefined;
}

/**
 * What finds the texts that may be made from `value`, and would no longer match once it is `corrected`.
 *
 *     `'job.faild'` to `'job.failed'`  → `faild`, `'is-faild'` and `onFaild`: the word that goes, in any casing
 *     `'low'` to `'Low'`               → `low` and `'sev-low'`, but not `isLow`
 */
function searchForDependents(
  value: string,
  corrected: string,
): { inFile: RegExp; matches: (text: string) => boolean } {
  const exact = escapeRegExp(value);
  if (lettersOf(value) === lettersOf(corrected)) {
    const joined = new RegExp(`^${exact}$|[-_]${exact}\\b|\\b${exact}[-_]`);
    return { inFile: new RegExp(exact), matches: (text) => joined.test(text) };
  }
  const lost = lowerWordsOf(value).filter((word) => !lowerWordsOf(corrected).includes(word));
  const words = lost.length > 0 ? lost : lowerWordsOf(value);
  const inFile = new RegExp(words[0] ?? exact, 'iu');
  const holdsAll = (own: string[]): boolean => words.every((word) => own.includes(word));
  return { inFile, matches: (text) => inFile.test(text) && holdsAll(lowerWordsOf(text)) };
}

/** Code can read these names as text: through `.name`, or as the keys of a module. */
function isFunctionOrExportName(name: ts.MemberName): boolean {
  const { parent } = name;
  if (nameOf(parent) !== name) return false;
  const isTopLevel =
    ts.isVariableDeclaration(parent) && ts.isSourceFile(parent.parent.parent.parent);
  return (
    isTopLevel ||
    ts.isFunctionDeclaration(parent) ||
    ts.isClassDeclaration(parent) ||
    ts.isExportSpecifier(parent)
  );
}

/** A string or a name of the project's own code that may be made from `value`, or from a part of it. */
export function spellingMadeFrom(
  project: Project,
  { value, corrected }: { value: string; corrected: string },
  isIgnored: (node: ts.Node) => boolean,
): ts.Node | undefined {
  if (lettersOf(value) === '') return undefined;
  const { inFile, matches } = searchForDependents(value, corrected);
  for (const file of filesWithCode(project).filter(({ text }) => inFile.test(text))) {
    const found = [...textsIn(file).keys(), ...indexOf(file).names.keys()]
      .filter(matches)
      .flatMap((text) => [
        ...spellingsIn(project, file, text),
        ...mentionsOf(file, text).filter(isFunctionOrExportName),
      ])
      .find((node) => !isIgnored(node) && !ts.isEnumMember(node.parent));
    if (found) return found;
  }
  return undefined;
}
