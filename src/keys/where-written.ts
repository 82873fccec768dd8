import ts from 'typescript';
import { isProjectFile, type Project } from '../compiler/project';
import { symbolAt } from '../compiler/symbols';
import {
  isField,
  isJsx,
  isMethodCall,
  isScalarLiteral,
  nameOf,
  nameTextOf,
} from '../compiler/syntax';
import { walkDeclarations } from '../compiler/walk-declarations';

// A union's type says neither where its members are written nor in which order. This follows a
// declaration's names to find out.

const MAX_DECLARATIONS = 500;

/** What a declaration spells, itself and through the names that it uses, in the order of the source. */
export interface Spellings {
  /** The first literal of each text. */
  readonly literals: ReadonlyMap<string, ts.Node>;
  /** The first property of each name. */
  readonly properties: ReadonlyMap<string, ts.Node>;
  /** The first use of each name, such as `Poll` in `Words | Poll`. */
  readonly references: ReadonlyMap<string, ts.Node>;
  /** The declarations that those names lead to. */
  readonly parts: readonly ts.Node[];
}

/** `Staff`, `Role.Admin` or `schemas.ride`. To look up the `b` in `a().b`, the checker would have to check the call. */
function isReference(node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node)) return false;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node)
    return nameOf(parent) !== node;
  return ts.isIdentifier(parent.expression) && !isMethodCall(parent.parent, [node.text]);
}

/** Of a function, only its results can hold a member, as those of an action's creator do. */
function isBesideResults(node: ts.Node): boolean {
  const isStatement = ts.isBlock(node.parent) && !ts.isReturnStatement(node);
  return isStatement || ts.isParameter(node) || ts.isDecorator(node) || isJsx(node);
}

/** A library's own declarations, such as that of `z.enum`, hold none of the user's members. */
function declarationsNamedBy(project: Project, node: ts.Node): ts.Node[] {
  const declarations = isReference(node) ? symbolAt(project, node)?.declarations : undefined;
  return (declarations ?? []).filter(
    (each) =>
      isProjectFile(project, each.getSourceFile()) &&
      !ts.isSourceFile(each) &&
      !ts.isModuleDeclaration(each) &&
      !(each.getSourceFile().isDeclarationFile && ts.isFunctionLike(each)),
  );
}

/**
 * `entersField` says which fields' values and types to look into. From `Staff | 'guest' | Bot`:
 *
 *     with no field      → the literals of `Staff`, then `'guest'`, and the names of `Bot`'s fields
 *     with `kind` alone  → also `'bot'`, from `interface Bot { kind: 'bot' }`
 */
export function spellingsFrom(
  project: Project,
  root: ts.Node,
  entersField: (name: string | undefined) => boolean,
): Spellings {
  const literals = new Map<string, ts.Node>();
  const properties = new Map<string, ts.Node>();
  const references = new Map<string, ts.Node>();
  const parts = new Set<ts.Node>();
  const note = (notes: Map<string, ts.Node>, text: string | undefined, node: ts.Node): void => {
    if (text !== undefined && !notes.has(text)) notes.set(text, node);
  };
  walkDeclarations(project, [root], {
    visit(node) {
      const literal = ts.isLiteralTypeNode(node) ? node.literal : node;
      if (isScalarLiteral(literal)) {
        note(literals, ts.isLiteralExpression(literal) ? literal.text : literal.getText(), node);
        return false;
      }
      if (isBesideResults(node)) return false;
      if (isReference(node)) note(references, node.text, node);
      if (ts.isEnumMember(node)) note(properties, nameTextOf(node), node);
      // `theme.colors` names a field, and so leads into it.
      if (!isField(node) || parts.has(node)) return true;
      note(properties, nameTextOf(node), node);
      return entersField(nameTextOf(node)) && !ts.isFunctionLike(node);
    },
    leadsTo(node) {
      const declarations = declarationsNamedBy(project, node);
      for (const each of declarations) parts.add(each);
      return declarations;
    },
    isDepthFirst: true,
    mostDeclarations: MAX_DECLARATIONS,
  });
  return { literals, properties, references, parts: [...parts] };
}
