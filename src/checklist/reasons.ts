import type { BaselineRequirement, Requirement } from '../places/requirements/requirement';
import type { ReviewReason } from '../places/review';

const REVIEW_REASONS: Record<ReviewReason, string> = {
  partialMember: 'but the new one is tagged @partial',
  unresolvedType: "though its type doesn't resolve",
  ignoredFile: 'in a test or another file that ignoreFiles matches',
  deprecated: 'but is deprecated',
  valuesOfTable: 'as the values of a table with keys of its own',
  handledNearby: 'but its function handles the new one elsewhere',
  amongOthers: 'among other keys',
  otherName: 'as a key set of another name',
  fitsLookalike: 'but may be a part of another key set with the same members',
  staleCopy: 'of a copy that lacks the new one too',
  typedByCopy: 'under a type of its own that lacks the new one too',
};

function signInWords({ sign, coverage: { count, of }, contents }: BaselineRequirement): string {
  const share = `holds ${String(count)} of the ${String(of)} old members`;
  const tested = `\`${contents.entries[0]?.spelling.text ?? ''}\``;
  switch (sign) {
    case 'all':
      return 'held every member';
    case 'widened':
      return `is for ${tested} alone, but this work put the new one beside ${tested} elsewhere`;
    case 'else':
      return `has a branch for "anything else", which meant one old member and now takes the new one too`;
    case 'family':
      return `${share}, among them all with names like the new one`;
    case 'nearest':
      return `${share}, among them one with a name like the new one`;
    case 'previous':
      return `${share}, among them the one declared before the new one`;
    case 'most':
    case 'half':
    case 'quarter':
      return share;
  }
}

function baselineInWords(requirement: BaselineRequirement): string {
  const { sign, reasonToOnlyReview: reason } = requirement;
  // A type that doesn't resolve only explains why a complete place doesn't fail.
  const isWorthSaying = reason !== undefined && (reason !== 'unresolvedType' || sign === 'all');
  return isWorthSaying
    ? `${signInWords(requirement)}, ${REVIEW_REASONS[reason]}`
    : signInWords(requirement);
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
