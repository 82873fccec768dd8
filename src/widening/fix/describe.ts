import ts from 'typescript';
import { listOf, unique } from '../../compiler/lists';
import type { Project } from '../../compiler/project';
import { isInJavaScript, isScalarLiteral } from '../../compiler/syntax';
import type { FixContext } from '../../edits/context';
import { TypeWriter } from '../../edits/type-writer';
import type { Widening } from '../find/literals';
import type { Expected } from '../find/mismatches';
import type { Candidate } from './candidates';
import { DeclaredTypes, nameByOwner } from './declared-type';

const MAX_QUOTED = 40;
const MAX_SPELT_MEMBERS = 5;
const MAX_ADVISED_EDITS = 3;

function shortTextOf(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED - 4)} … ${text.slice(-1)}` : text;
}

const UNNAMED = {
  type: 'it narrow',
  key: 'a known key',
  discriminant: 'it narrow to tell the cases apart',
  positions: 'a tuple',
  tuple: 'a tuple',
  unknown: 'it narrow',
};

/** `Encoding`, for `Encoding | { flag: string } | null`. Nothing where a literal stands beside the names. */
function namesInUnion({ checker }: Project, type: ts.Type): string | undefined {
  const written = checker.typeToTypeNode(type, undefined, ts.NodeBuilderFlags.NoTruncation);
  const parts = written && ts.isUnionTypeNode(written) ? [...written.types] : [];
  if (parts.some((part) => ts.isLiteralTypeNode(part) && isScalarLiteral(part.literal)))
    return undefined;
  const names = parts
    .filter(ts.isTypeReferenceNode)
    .flatMap(({ typeName, typeArguments }) =>
      ts.isIdentifier(typeName) && !typeArguments ? typeName.text : [],
    );
  return names.length > 0 ? names.join(' | ') : undefined;
}

/** What is expected, by the name that the file has for it, else by any name, else by its members. */
function nameOfExpected(context: FixContext, expected: Expected, site: ts.Node): string {
  const inScope = new TypeWriter(context, site);
  const name = new DeclaredTypes(context, inScope, new Map(), 'byOwner').name(expected);
  if (name !== undefined || expected.kind !== 'type') return name ?? UNNAMED[expected.kind];
  const type = context.project.checker.getNonNullableType(expected.type);
  // A function or an object that would also do says nothing of a literal.
  const members = inScope.members(type).filter((member) => !/^[({]/.test(member));
  const anywhere = new TypeWriter(context, site, true);
  // A generic name is often that of a library's inner helper.
  const outOfScope = [
    nameByOwner(context, anywhere, expected),
    anywhere.name(type),
    namesInUnion(context.project, expected.type),
  ].find((each) => each !== undefined && !each.includes('<'));
  return (
    (members.length > MAX_SPELT_MEMBERS ? outOfScope : undefined) ?? listOf(members, String, ' | ')
  );
}

/** The words for a literal, for what it becomes, and for what is expected of it. */
export function describeWidening(
  context: FixContext,
  { literal, expected }: Widening,
  site: ts.Node,
): Record<'literal' | 'wide' | 'wanted', string> {
  const { checker } = context.project;
  const wide = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(literal));
  return {
    literal: shortTextOf(literal),
    wide: ts.isArrayLiteralExpression(literal) ? 'an array' : checker.typeToString(wide, literal),
    wanted: nameOfExpected(context, expected, site),
  };
}

function editFor(candidate: Candidate | undefined, literal: ts.Expression): string | undefined {
  const changes = candidate?.byLiteral.get(literal) ?? [];
  const last = changes.at(-1);
  if (!last) return undefined;
  const target = shortTextOf(last.anchor);
  if (isInJavaScript(literal)) return `\`${changes[0]?.text ?? '('}${target})\``;
  const text = last.text.trim().replace(/(?<=^as .*)\)$/, '');
  return `\`${text}\` after \`${target}\``;
}

/** What a person would have to write for some literals. */
export function adviceFor(
  candidate: Candidate | undefined,
  literals: readonly ts.Expression[],
): string {
  const edits = unique(literals.flatMap((literal) => editFor(candidate, literal) ?? []));
  return edits.length > 0
    ? `Write ${listOf(edits, String, ', ', MAX_ADVISED_EDITS)}`
    : 'Declare its type';
}
