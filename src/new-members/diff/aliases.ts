import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { groupBy, unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { Declaration } from '../../keys/declarations';
import { isSeenElsewhere } from './dependents';
import { outlineOf } from './outline';
import { questionsOf } from './questions';

const usesByNameOf = memoize((baseline: Baseline) =>
  groupBy(
    questionsOf(baseline).gainers.flatMap((user) =>
      outlineOf(user).words.map((name) => ({ name, user })),
    ),
    ({ name }) => name,
  ),
);

/**
 * The exported type aliases that are made of a changed key set, directly or not. For `Region`:
 *
 *     `type Hosts = Record<Region, string>`  → `Hosts`
 *     `type Far = Exclude<Region, 'eu'>`     → `Far`
 *     `type Site = { region: Region }`       → nothing
 */
export function aliasesMadeOf(baseline: Baseline, keySetName: string): string[] {
  const usersOf = (name: string): Declaration[] =>
    (usesByNameOf(baseline).get(name) ?? []).map(({ user }) => user);
  const users = new Set(usersOf(keySetName));
  for (const { name } of users) for (const user of usersOf(name)) users.add(user);
  const aliases = [...users].filter((each) => ts.isTypeNode(each.node) && isSeenElsewhere(each));
  return unique(aliases.map(({ name }) => name));
}
