import type { Finding, Sign } from '../places/find/intent';
import type { Excuse } from '../places/find/new-members/excuses';
import type { Omission } from '../places/find/new-members/omissions';

const EXCUSES: Record<Excuse, string> = {
  ignoredFile: 'in a file that ignoreFiles matches',
  deprecated: 'but is deprecated',
  valuesOfTable: 'as the values of a complete table',
  handledNearby: 'and the new one is handled nearby',
  typedByCopy: 'but is typed by another union of them',
};

const RELATIVES: Partial<Record<Sign, string>> = {
  family: ', with all that are named like it',
  nearest: ', with one named like it',
  previous: ', with the one declared before it',
};

export function reasonOfOmission({ sign, excuse, coverage: { count, of } }: Omission): string {
  const held =
    sign === 'all'
      ? 'held every member'
      : `holds ${String(count)} of the ${String(of)} old members${RELATIVES[sign] ?? ''}`;
  return excuse ? `${held}, ${EXCUSES[excuse]}` : held;
}

export function reasonOfFinding({ requirement: { reason } }: Finding): string {
  switch (reason) {
    case 'tag':
      return 'is tagged @exhaustive';
    case 'type':
    case 'flow':
    case 'built':
    case 'unproven':
      return 'is typed to hold every member';
    case 'lookup':
    case 'indexed':
      return 'is looked up by any member';
    case 'guard':
      return 'decides what is a member in a type guard';
    case 'name':
      return 'is named for all of the members';
    default:
      return 'holds other members, and is not tagged @partial';
  }
}
