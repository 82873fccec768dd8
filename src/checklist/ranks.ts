import type { BaselineRequirement } from '../places/requirements/requirement';

// How far up the checklist does a place go?

/** The likeliest first. The signs go by how often each had to change in the replays of `docs/figures.md`. */
const LIKELIHOODS = [
  'forgotten',
  /** It held every member, and only its type is in doubt. */
  'all',
  'most',
  'widened',
  'else',
  'family',
  'half',
  'amongOthers',
  /** A template, a spec or a translation that spells every old member. */
  'text',
  'migration',
  'nearest',
  /** It held many, but shows a reason to stay as it is. */
  'doubtful',
  'generated',
  'previous',
  'quarter',
  'prose',
  'testData',
] as const;

export type Likelihood = (typeof LIKELIHOODS)[number];

/** Lower for the likelier. Among equals, the place that holds the greater `share` of the old members comes first. */
export function rankOf(likelihood: Likelihood, share = 1): number {
  return LIKELIHOODS.indexOf(likelihood) + (1 - share) / 2;
}

export function likelihoodOf({ sign, reasonToOnlyReview }: BaselineRequirement): Likelihood {
  switch (reasonToOnlyReview) {
    case 'ignoredFile':
      return 'testData';
    case 'amongOthers':
      return 'amongOthers';
    case 'partialMember':
    case 'otherName':
    case 'fitsLookalike':
    case 'deprecated':
    case 'valuesOfTable':
    case 'handledNearby':
      return rankOf(sign) < rankOf('doubtful') ? 'doubtful' : 'quarter';
    case 'staleCopy':
    case 'typedByCopy':
    case 'unresolvedType':
    case undefined:
      return sign;
  }
}
