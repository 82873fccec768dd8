import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { checklistIn, commitsAddingMembers, git, inCheckoutOf, parse } from './commits.js';

function spellsAny(text, spellings) {
  const words = new Set(text.match(/[\w$-]+/g));
  return spellings.some(
    (each) => words.has(each) || text.includes(`'${each}'`) || text.includes(`"${each}"`),
  );
}

/** The lines of the smallest code around `line` that spells two old members, short of a whole function or class. */
function placeAround(file, line, { old }) {
  const position = file.getLineStarts()[line];
  let place;
  const visit = (node) => {
    if (node.getStart() >= position || node.end < position) return;
    const isPlace = !ts.isFunctionLike(node) && !ts.isClassLike(node);
    if (isPlace && old.members.filter((each) => spellsAny(node.getText(), each)).length >= 2)
      place = node;
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return (
    place &&
    [place.getStart(), place.end].map((at) => file.getLineAndCharacterOfPosition(at).line + 1)
  );
}

/** The places in the parent into which a commit wrote a new member. */
function placesChangedBy(folder, commit, grown) {
  const diff = git(
    folder,
    'diff-tree',
    '-r',
    '-p',
    '-U0',
    '--diff-filter=M',
    `${commit}^`,
    commit,
    '--',
    '*.ts',
    '*.tsx',
  );
  const places = diff
    .split(/^--- a\//m)
    .slice(1)
    .flatMap((part) => {
      const [head, ...hunks] = part.split(/^@@ -/m);
      const [name] = head.split(/\t?\n/);
      const file = parse(git(folder, 'show', `${commit}^:${name}`));
      return hunks.flatMap((hunk) => {
        const added = hunk.match(/^\+.*/gm)?.join() ?? '';
        return grown
          .filter((each) => spellsAny(added, each.added.flat()))
          .flatMap((each) => {
            const lines =
              placeAround(file, parseInt(hunk), each) ??
              placeAround(file, parseInt(hunk) - 1, each);
            const [first, last] = [each.old.node.getStart(), each.old.node.end].map(
              (at) => each.old.node.getSourceFile().getLineAndCharacterOfPosition(at).line + 1,
            );
            const isDeclaration = each.file === name && lines?.[0] <= last && lines[1] >= first;
            return lines && !isDeclaration ? [{ name, lines }] : [];
          });
      });
    });
  return [...new Map(places.map((each) => [`${each.name} ${each.lines}`, each])).values()];
}

/** Writes the new declarations over the old ones, on as many lines. */
function addMembers(folder, grown) {
  const printer = ts.createPrinter({ removeComments: true });
  for (const { file, node, old } of grown.toReversed()) {
    const target = path.join(folder, file);
    const flat = printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/\s*\n\s*/g, ' ');
    const text = old.node.getText();
    fs.writeFileSync(
      target,
      fs.readFileSync(target, 'utf8').replace(text, () => flat + text.replace(/[^\n]/g, '')),
    );
  }
}

function shownBy(listed, places) {
  return places.filter(({ name, lines: [first, last] }) =>
    listed.some(({ file, line }) => file === name && line >= first - 2 && line <= last),
  );
}

/** Changes only the declaration, and counts how many of the places that the commit went on to change are shown. */
export async function history({ clone, commits }) {
  const total = {
    commits: 0,
    'had to change': 0,
    reported: 0,
    'or listed for review': 0,
    'listed in all': 0,
  };
  await inCheckoutOf(clone, (folder) => {
    for (const { commit, grown } of commitsAddingMembers(folder, commits)) {
      const changed = placesChangedBy(folder, commit, grown);
      git(folder, 'checkout', '--force', '--detach', `${commit}^`);
      addMembers(folder, grown);
      const { forgotten, review } = checklistIn(folder, 'HEAD');
      const shown = shownBy([...forgotten, ...review], changed);
      for (const { name, lines } of changed.filter((each) => !shown.includes(each)))
        console.log(`Missed: ${commit} ${name}:${lines[0]}`);
      const counts = [
        1,
        changed.length,
        shownBy(forgotten, changed).length,
        shown.length,
        forgotten.length + review.length,
      ];
      for (const [at, column] of Object.keys(total).entries()) total[column] += counts[at];
    }
  });
  console.table({ [path.basename(clone)]: total });
}

/** How many of the later commits that write a member are looked at. */
const MOST_LATER_COMMITS = 10;

function linesAt(folder, commit, name) {
  try {
    return git(folder, 'show', `${commit}:${name}`).split('\n');
  } catch {
    return [];
  }
}

/** The places that stood at `commit` just as they did when a later commit wrote its new member into them. */
function placesMendedAfter(folder, commit, grown) {
  const words = grown.flatMap(({ added }) => added.flat());
  const pattern = words.map((word) => word.replace(/[^\w-]/g, '.')).join('|');
  const later = git(
    folder,
    'log',
    '--reverse',
    '--no-merges',
    '--format=%h',
    `-G${pattern}`,
    `${commit}..origin/HEAD`,
    '--',
    '*.ts',
    '*.tsx',
  );
  return later
    .split('\n')
    .filter(Boolean)
    .slice(0, MOST_LATER_COMMITS)
    .flatMap((mendedIn) =>
      placesChangedBy(folder, mendedIn, grown).flatMap(({ name, lines: [first, last] }) => {
        const textOf = (lines) => lines.map((line) => line.trim()).join('\n');
        const place = textOf(linesAt(folder, `${mendedIn}^`, name).slice(first - 1, last));
        const then = textOf(linesAt(folder, commit, name));
        if (spellsAny(place, words) || !then.includes(place)) return [];
        const start = then.slice(0, then.indexOf(place)).split('\n').length;
        return [{ name, lines: [start, start + last - first], mendedIn }];
      }),
    );
}

/** Runs the command on each commit as it was finished, and counts how many of the omissions that a later commit mended it shows. */
export async function shipped({ clone, commits }) {
  const total = { commits: 0, 'mended later': 0, reported: 0, 'or listed for review': 0 };
  await inCheckoutOf(clone, (folder) => {
    for (const { commit, grown } of commitsAddingMembers(folder, commits)) {
      const mended = placesMendedAfter(folder, commit, grown);
      total.commits += 1;
      if (mended.length === 0) continue;
      git(folder, 'checkout', '--force', '--detach', commit);
      const { forgotten, review } = checklistIn(folder, 'HEAD^');
      const shown = shownBy([...forgotten, ...review], mended);
      for (const place of mended)
        console.log(
          `${shown.includes(place) ? 'Shown' : 'Missed'}: ${commit} ${place.name}:${place.lines[0]}, mended in ${place.mendedIn}`,
        );
      total['mended later'] += mended.length;
      total.reported += shownBy(forgotten, mended).length;
      total['or listed for review'] += shown.length;
    }
  });
  console.table({ [path.basename(clone)]: total });
}

/** Prints what a finished commit still lacks, for a reader to judge. */
export async function finished({ clone, commits }) {
  const total = { commits: 0, 'that fail': 0, reports: 0, 'listed for review': 0 };
  await inCheckoutOf(clone, (folder) => {
    for (const { commit } of commitsAddingMembers(folder, commits)) {
      git(folder, 'checkout', '--force', '--detach', commit);
      const { forgotten, review } = checklistIn(folder, 'HEAD^');
      for (const [tier, places] of Object.entries({ forgotten, review }))
        for (const { file, line, message, member } of places)
          console.log(`${commit} ${tier} ${member} ${file}:${line} ${message}`);
      const counts = [1, Number(forgotten.length > 0), forgotten.length, review.length];
      for (const [at, column] of Object.keys(total).entries()) total[column] += counts[at];
    }
  });
  console.table({ [path.basename(clone)]: total });
}
