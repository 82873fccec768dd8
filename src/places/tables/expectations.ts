import { memoizeWithin } from '../../compiler/memoize';
import type { Project } from '../../compiler/project';
import type { Expectation } from '../../flow/expected/expectation';
import { expectationsOf } from '../../flow/expected/of-value';
import type { Table } from '../shapes/table';

/** The types that the code around a table expects of it. */
export const expectationsOfTable = memoizeWithin((project: Project, table: Table): Expectation[] =>
  expectationsOf(project, table.node),
);
