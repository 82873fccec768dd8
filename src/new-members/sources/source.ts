import ts from 'typescript';
import { isGenerated } from '../../baseline/is-generated';
import { isDefined } from '../../compiler/lists';
import { contains, isConstVariable, nameOf, nameTextOf, outermost } from '../../compiler/syntax';
import type { TextFile } from '../../compiler/text-file';
import { declarationNamingKeySet } from '../../keys/declarations';
import type { DeclaredKeySet, WrittenKeySet, WrittenMember } from '../../keys/declared-key-sets';
import { isNumberMember } from '../../keys/key-set-of-declared';

/** A key set where it is written. */
export interface KeySetSource
  extends WrittenKeySet, Partial<Pick<DeclaredKeySet, 'node' | 'spellings'>> {
  readonly file: TextFile;
}

export function isGeneratedSource(source: KeySetSource): boolean {
  return source.isGenerated === true || isGenerated(source.file);
}

/** `ADD` for the member of `typeof ADD | typeof REMOVE`, where `const ADD = 'todos/add'`. */
function constantHolding({ node }: WrittenMember): string | undefined {
  const holder = node && ts.isExpression(node) ? outermost(node).parent : undefined;
  return holder && isConstVariable(holder) ? nameTextOf(holder) : undefined;
}

/** The texts that may stand for a member: its name, its value where that is text, and its constant's name. */
export function textsOf(member: WrittenMember): string[] {
  const text = isNumberMember(member) ? undefined : member.value;
  return [member.name, text, constantHolding(member)].filter(isDefined);
}

/** Whether a member is written inside the declaration of its key set, and not in a part that it names. */
export function isWrittenIn({ node: outer }: KeySetSource, { node }: WrittenMember): boolean {
  return !outer || (node !== undefined && contains(outer, node));
}

/** The keys of `const icons = { … }` are listed like members. Those of an interface or a schema are fields. */
function isNameOfField({ node, name }: WrittenMember): boolean {
  if (!node || name !== undefined || nameOf(node) === undefined) return false;
  return !ts.isObjectLiteralExpression(node.parent) || !declarationNamingKeySet(node.parent);
}

/** Whether the members are the fields of an object, which gains those all the time. */
export function isOfFields({ kind, members, node, spellings }: KeySetSource): boolean {
  // The keys of a module or of JSON have no nodes.
  const isKeyof = [node, ...(spellings?.parts ?? [])].some((each) =>
    each?.getText().includes('keyof typeof'),
  );
  return (
    kind === 'keys' || members.every((member) => (member.node ? isNameOfField(member) : isKeyof))
  );
}

/** A generated type's fields are never members, as those of GraphQL's `Query`. */
export function isGeneratedField(source: KeySetSource, member: WrittenMember): boolean {
  const file = member.node?.getSourceFile();
  return (
    file !== undefined && (source.kind === 'keys' || isNameOfField(member)) && isGenerated(file)
  );
}
