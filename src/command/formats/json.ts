import type { ChecklistPlace } from '../../checklist/ranked-place';
import { relativePath, type Format, type Screen } from './format';

function lineOf({ file, line, column, message }: ChecklistPlace, { cwd }: Screen): ChecklistPlace {
  return { file: relativePath(cwd, file), line, column, message };
}

export const jsonFormat: Format = {
  checklist({ baseline, members }, screen) {
    const listed = members.map(({ keySet, member, file, line, column, forgotten, review }) => ({
      keySet,
      member,
      file: relativePath(screen.cwd, file),
      line,
      column,
      forgotten: forgotten.map((each) => lineOf(each, screen)),
      review: review.map((each) => lineOf(each, screen)),
    }));
    return JSON.stringify({ baseline, members: listed }, null, 2);
  },

  grids(grids, screen) {
    const keySets = grids.map((grid) => ({
      ...grid,
      file: relativePath(screen.cwd, grid.file),
      places: grid.places.map((each) => ({
        ...lineOf(each, screen),
        holds: grid.members.filter((_, at) => each.holds[at]),
      })),
    }));
    return JSON.stringify({ keySets }, null, 2);
  },
};
