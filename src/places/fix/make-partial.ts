import { annotationOf, isCast, wrappersOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertBefore } from '../../edits/changes';
import { reductionFrom } from '../../flow/forwards/holders';
import { declarationNaming, type Table } from '../shapes/table';

/** Wraps the type that an object is cast to or declared as. Whether its readers can cope is for a trial to say. */
export function makePartial(table: Table): TextChange[] {
  const reduction = reductionFrom(table.node);
  const casts = [...wrappersOf(table.node), ...(reduction ? wrappersOf(reduction) : [])].filter(
    isCast,
  );
  const declaration = declarationNaming(table);
  const declared = declaration && annotationOf(declaration);
  const types = casts.length > 0 || !declared ? casts.map(({ type }) => type) : [declared];
  return types.flatMap((type) => [insertBefore(type, 'Partial<'), insertAfter(type, '>')]);
}
