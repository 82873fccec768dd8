import type { Sign } from '../places/at-baseline/signs';
import type { BaselineRequirement, Requirement } from '../places/requirements/requirement';
import type { ReviewReason } from '../places/review';

const REVIEW_REASONS: Record<ReviewReason, string> = {
  partialMember: 'but the new one is tagged @partial',
  unresolvedType: "but what it tests has a type that doesn't resolve",
  ignoredFile: 'in a file that ignoreFiles matches',
  deprecated: 'but is deprecated',
  valuesOfTable: 'as the values of a complete table',
  handledNearby: 'and the new one is handled nearby',
  staleCopy: 'of a copy that lacks the new one too',
  typedByCopy: 'but is typed by another union of them',
};

const RELATIVES: Partial<Record<Sign, string>> = {
  family: ', with all that are named like it',
  nearest: ', with one named like it',
  previous: ', with the one declared before it',
};

function baselineInWords({
  sign,
  reasonToOnlyReview,
  coverage: { count, of },
}: BaselineRequirement): string {
  const held =
    sign === 'all'
      ? 'held every member'
      : `holds ${String(count)} of the ${String(of)} old members${RELATIVES[sign] ?? ''}`;
  return reasonToOnlyReview ? `${held}, ${REVIEW_REASONS[reasonToOnlyReview]}` : held;
}

/** What follows a place's name on its line of the checklist. */
export function reasonInWords(requirement: Requirement): string {
  switch (requirement.reason) {
    case 'baseline':
      return baselineInWords(requirement);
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
    case 'nearlyComplete':
    case 'checkAll':
      return 'holds other members, and is not tagged @partial';
  }
}
