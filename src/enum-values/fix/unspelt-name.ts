import { ownFilesOf, type Project } from '../../compiler/project';
import { escapeRegExp } from '../../compiler/words';
import { plainKey } from '../../keys/key';
import { keySetOf } from '../../keys/key-set';
import { mentionsInCode } from '../../keys/mentions';
import type { Member } from '../find/members';

/**
 * The text of a member's file without the member's name, if no code spells that name or `value`.
 * To the compiler one such name is as good as another, so this stays the same while it is typed.
 */
export function textWithoutUnspeltName(
  project: Project,
  { node, key }: Member,
  value: string,
): string | undefined {
  const file = node.getSourceFile();
  const text = `${file.text.slice(0, node.name.getStart())}*${file.text.slice(node.name.end)}`;
  const name = keySetOf([{ ...plainKey(key), names: [key] }]);
  const asWord = new RegExp(`(?<![\\w$])${escapeRegExp(value)}(?![\\w$])`);
  const isSpelt =
    ownFilesOf(project)
      .map((each) => (each === file ? { fileName: file.fileName, text } : each))
      .some((each) => mentionsInCode(name, each).length > 0) ||
    project.program.getSourceFiles().some((each) => asWord.test(each === file ? text : each.text));
  return isSpelt ? undefined : text;
}
