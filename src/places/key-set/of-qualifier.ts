import ts from 'typescript';
import type { Project } from '../../compiler/project';
import {
  callTaking,
  COMPARISONS,
  isFunctionValue,
  isOperation,
  outermost,
} from '../../compiler/syntax';
import { isEnum, keyOfType, membersBehind, ownerAt, type Key } from '../../keys/key';
import type { KeySet } from '../../keys/key-set';
import { keyMatching } from '../../keys/match-text';
import { spellingAt, type Spelling } from '../../keys/spelling';
import type { ChangedKeySet } from '../../new-members/changed-key-sets';
import {
  programKeySetOfOwner,
  type ProgramAndBaseline,
  type ProgramKeySet,
} from '../../new-members/program-key-set';
import type { Column } from '../shapes/place';

// What does `Role` in `Role.Admin` say of the key set?

/** The enum or object of which a column's items are written as members. */
export function keySetOfQualifier(project: Project, { items }: Column): KeySet | undefined {
  const qualifier = items.find(({ spelling }) => spelling.qualifier)?.spelling.qualifier;
  const owner = qualifier ? ownerAt(project, qualifier) : items[0]?.spelling.key?.owner;
  const keys = owner && membersBehind(project, owner);
  return keys?.size ? { keys, symbol: owner } : undefined;
}

export type Meaning =
  /** A member of the changed key set, or of a copy that is made from it. */
  | { readonly kind: 'member'; readonly of: ProgramKeySet }
  /** A plain value, which could belong to any key set. */
  | { readonly kind: 'value' }
  /** A member of something that has the source's name, and is not installed or generated yet. */
  | { readonly kind: 'unresolved' }
  | { readonly kind: 'other' };

function memberOf(keySet: ProgramKeySet | undefined): Meaning {
  return keySet ? { kind: 'member', of: keySet } : { kind: 'other' };
}

/** `Left` in `enum Side { Left, Right, Both = Left | Right }`. */
function isInsideEnumValue(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) &&
    ts.findAncestor(node, ts.isEnumMember)?.name !== node &&
    ts.findAncestor(node, ts.isEnumDeclaration) !== undefined
  );
}

/** `admin` in `role === admin` or in `useEffect(() => …, [admin])`, which may be a constant or any variable. */
function isNameOfAnyValue(node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = outermost(node);
  const passed = ts.isArrayLiteralExpression(parent) ? callTaking(parent) : undefined;
  const before = passed?.call.arguments?.[passed.index - 1];
  return isOperation(parent, COMPARISONS) || (before !== undefined && isFunctionValue(before));
}

/**
 * What a spelling means, given that its text is that of `member`. Where `Role` has changed:
 *
 *     `Role.Admin`, or `user.admin` of that type  → `member`
 *     `'admin'`                                   → `value`
 *     `Panel.Admin`, of another enum              → `other`
 */
export function meaningOf(
  search: ProgramAndBaseline,
  changed: ChangedKeySet,
  spelling: Spelling,
  member: Key,
): Meaning {
  const { project } = search;
  const { node, qualifier } = spelling;
  if (!qualifier && !spelling.key && !isInsideEnumValue(node) && !isNameOfAnyValue(node))
    return { kind: 'value' };
  if (qualifier) {
    const owner = ownerAt(project, qualifier);
    const ofOwner = owner && programKeySetOfOwner(search, changed, owner, qualifier);
    if (ofOwner || (owner && isEnum(owner))) return memberOf(ofOwner);
    if (!owner?.declarations && spellingAt(qualifier)?.text === changed.source.name)
      return { kind: 'unresolved' };
  }
  const key = spelling.key ?? keyOfType(project, project.checker.getTypeAtLocation(node));
  if (key?.owner) return memberOf(programKeySetOfOwner(search, changed, key.owner));
  return { kind: key && keyMatching(changed.members, key) === member ? 'value' : 'other' };
}
