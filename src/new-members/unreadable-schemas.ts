import type { Baseline } from '../baseline/baseline';
import { memoize } from '../compiler/memoize';
import { problemWithSchemaIn } from './sources/sources-in';

/** A sentence for each edited schema whose new members can't be told, so that none is missed in silence. */
export const unreadableSchemasOf = memoize((baseline: Baseline): string[] => {
  return baseline.editedFiles().flatMap(({ old, current }) => {
    if (!current) return [];
    const name = baseline.nameOf(current);
    const [now, then] = [problemWithSchemaIn(current), old && problemWithSchemaIn(old)];
    if (now)
      return [
        `${name} ${now}, so its new members may go unreported. Mend the file, or tag the places.`,
      ];
    return then
      ? [
          `At the baseline, ${name} ${then}, so its new members may go unreported. Check their places by hand.`,
        ]
      : [];
  });
});
