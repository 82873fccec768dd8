import fs from 'node:fs';

// What is read from the disk or from git holds until a file that it depends on is saved.

/** The share of a batch's time that may go to looking for saved files, and how many milliseconds of it may be saved up. */
const TIME_FOR_FRESHNESS = { share: 0.0005, most: 15 };

/** A file system's clock moves in ticks, so a save may seem this many milliseconds earlier than it was. */
const TICK = 10;

/** One lint of a file, or one run of the command. Within it the disk is taken to stand still. */
interface Look {
  /** It is one of many files that are linted in a row, so the disk need not be looked at for each. */
  readonly isInBatch: boolean;
}

let look: Look = { isInBatch: false };

export function startLook(next: Look): void {
  look = next;
}

interface Kept<Value> {
  readonly value: Value;
  readonly readAt: number;
  checkedIn?: Look;
  /** When the time that its checks took will have been earned. */
  paidOffAt: number;
}

/** Nothing for a path that can't be reached, such as one that leads through a file. */
export function statsOf(path: string): fs.Stats | undefined {
  try {
    // An error costs more than a look.
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A folder counts as saved when a file in it comes or goes. A time in the future is another machine's. */
function wasSavedSince(time: number, path: string): boolean {
  const savedAt = Math.floor(statsOf(path)?.ctimeMs ?? 0);
  return savedAt > time - TICK && savedAt <= Date.now();
}

/** Whether what a value was read from has changed since `readAt`. */
type ChangeTest<Value> = (value: Value, readAt: number) => boolean;

/** The test for a value that depends on some files and folders. */
export function onSaveOf<Value>(pathsOf: (value: Value) => readonly string[]): ChangeTest<Value> {
  return (value, readAt) => pathsOf(value).some((path) => wasSavedSince(readAt, path));
}

function isOutdated<Value>(kept: Kept<Value>, hasChanged: ChangeTest<Value>): boolean {
  const start = Date.now();
  const { share, most } = TIME_FOR_FRESHNESS;
  const isOverspent = (kept.paidOffAt - start) * share > most;
  if (kept.checkedIn === look || (look.isInBatch && isOverspent)) return false;
  const wasSaved = hasChanged(kept.value, kept.readAt);
  kept.checkedIn = look;
  if (look.isInBatch)
    kept.paidOffAt = Math.max(kept.paidOffAt, start) + (Date.now() - start) / share;
  return wasSaved;
}

/** Values by key. Each is read again once what it was read from has been saved. */
export class KeptUntilSaved<Value> {
  readonly #values = new Map<string, Kept<Value>>();

  /** With no `hasChanged`, whatever is there. */
  get(key: string, read: () => Value, hasChanged?: ChangeTest<Value>): Value {
    const known = this.#values.get(key);
    if (known && !(hasChanged && isOutdated(known, hasChanged))) return known.value;
    const kept = { readAt: Date.now(), value: read(), checkedIn: look, paidOffAt: 0 };
    this.#values.set(key, kept);
    return kept.value;
  }

  /** For a value that is as quick to read again as to check. */
  reread(key: string, read: () => Value): Value {
    return this.get(key, read, (known) => known !== read());
  }

  forget(key: string): void {
    this.#values.delete(key);
  }
}
