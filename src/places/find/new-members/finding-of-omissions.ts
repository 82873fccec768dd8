import { groupBy } from '../../../compiler/lists';
import type { Project } from '../../../compiler/project';
import type { Key } from '../../../keys/key';
import { keySetOf } from '../../../keys/key-set';
import { entryOf } from '../entries';
import { orderSourcesOf } from '../findings';
import { SIGNS, type Finding } from '../intent';
import type { Omission } from './omissions';

/** A finding that lacks new members and nothing else. */
export interface NewMemberFinding extends Finding {
  readonly omission: Omission;
}

/** The key that the program has for a member, or would have once it is generated again. */
function programKeyOf({ changed, reading, typed }: Omission, key: Key): Key {
  const tie = reading.tie ?? typed;
  const own = changed.keySet.keys.get(key.id) ?? key;
  const [sibling] = tie?.keysByMemberId.values() ?? [];
  return (
    tie?.keysByMemberId.get(key.id) ??
    (sibling?.owner ? { ...own, owner: sibling.owner, names: key.names } : own)
  );
}

/** One finding for each place. Where two key sets that mirror each other grew, the first speaks for both. */
export function findingsOfOmissions(
  project: Project,
  all: readonly Omission[],
): NewMemberFinding[] {
  return [...groupBy(all, ({ reading }) => reading.place.node).values()].map((ofPlace) => {
    const [first] = ofPlace;
    const {
      changed,
      reading: { place, column, named },
      typed,
    } = first;
    const omissions = ofPlace.filter((each) => each.changed === changed);
    const own = named.map(({ item, key }) => entryOf(item, programKeyOf(first, key)));
    const missing = omissions.map(({ key }) => programKeyOf(first, key));
    const tie = first.reading.tie ?? typed;
    const keys = [...changed.keySet.keys.values()].map((key) => programKeyOf(first, key));
    const intent = {
      reason: SIGNS.find((sign) => omissions.some((each) => each.sign === sign)) ?? first.sign,
      keySet: { ...keySetOf(keys, tie?.keySet.symbol ?? changed.keySet.symbol), isOrdered: true },
    };
    const entries = {
      entries: own,
      held: new Set(own.map(({ key }) => key.id)),
      possible: new Map(),
      isOpen: false,
      column,
    };
    const orderSources = orderSourcesOf(project, place, intent);
    return {
      place,
      contents: entries,
      requirement: intent,
      missing,
      strays: [],
      declaredTypes: orderSources,
      omission: first,
    };
  });
}
