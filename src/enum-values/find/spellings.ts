import ts from 'typescript';
import { hasText, indexOf, mentionsOf } from '../../compiler/file-index';
import { addTo } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import { isInLibrary, type Project } from '../../compiler/project';
import { declarationAt } from '../../compiler/symbols';
import { nameOf, walk } from '../../compiler/syntax';
import { escapeRegExp, lettersOf, longestWordOf, lowerWordsOf } from '../../compiler/words';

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
 * Whether code may build `text` from `value`, so that it would no longer match once that is `corrected`.
 *
 *     `'meduim'` to `'medium'`  → `'sev-meduim'`, `onMeduim` and `'MEDUIM'`
 *     `'medium'` to `'Medium'`  → `'sev-medium'`, but not `isMedium`, which a new case leaves as it is
 */
function isBuiltFrom(text: string, value: string, corrected: string): boolean {
  const spaced = (words: string): string => ` ${lowerWordsOf(words).join(' ')} `;
  if (lettersOf(value) !== lettersOf(corrected)) return spaced(text).includes(spaced(value));
  const exact = escapeRegExp(value);
  return new RegExp(`[-_]${exact}\\b|\\b${exact}[-_]`).test(text);
}

/** A string or a property name of the project's own code that may be built from `value`. */
export function spellingBuiltFrom(
  project: Project,
  { value, corrected }: { value: string; corrected: string },
  isIgnored: (node: ts.Node) => boolean,
): ts.Node | undefined {
  const word = new RegExp(escapeRegExp(longestWordOf(value)), 'iu');
  const isBuilt = (text: string): boolean => word.test(text) && isBuiltFrom(text, value, corrected);
  for (const file of filesWithCode(project).filter(({ text }) => word.test(text))) {
    const found = [...textsIn(file).keys(), ...indexOf(file).names.keys()]
      .filter(isBuilt)
      .flatMap((text) => spellingsIn(project, file, text))
      .find((node) => !isIgnored(node) && !ts.isEnumMember(node.parent));
    if (found) return found;
  }
  return undefined;
}
