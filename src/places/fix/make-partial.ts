import { isCast, wrappersOf } from '../../compiler/syntax';
import type { TextChange } from '../../compiler/text-change';
import { insertAfter, insertBefore } from '../../edits/changes';
import { reductionFrom } from '../../flow/uses';
import type { Table } from '../find/tables/table';

/** Wraps the type that an object is cast to. Whether its readers can cope is for a trial to say. */
export function makeCastPartial({ node }: Table): TextChange[] {
  const reduction = reductionFrom(node);
  return [...wrappersOf(node), ...(reduction ? wrappersOf(reduction) : [])]
    .filter(isCast)
    .flatMap(({ type }) => [insertBefore(type, 'Partial<'), insertAfter(type, '>')]);
}
