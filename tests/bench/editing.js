import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { eslintFor, median, recommended, rounded, timesOf } from './linting.js';
import { projectOf } from './packages.js';

const LINES = 2000;
/** The first lint has nothing to remember. */
const [WARM_UP, EDITS] = [1, 15];

function fileNearestInLength(names) {
  const files = names.map((filePath) => {
    const text = fs.readFileSync(filePath, 'utf8');
    return { filePath, text, lines: text.split('\n').length };
  });
  return files.sort((a, b) => Math.abs(a.lines - LINES) - Math.abs(b.lines - LINES))[0];
}

/** The start of the longest block, which is most often the body of a component. */
function positionInLongestBlock({ filePath, text }) {
  let longest = { pos: text.length, end: text.length };
  const visit = (node) => {
    if (ts.isBlock(node) && node.end - node.pos > longest.end - longest.pos)
      longest = node.statements;
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(filePath, text, ts.ScriptTarget.Latest));
  return longest.pos;
}

/** The longest enum or union of strings among the files. */
function longestKeySetIn(names) {
  const keySets = names.flatMap((filePath) => {
    const text = fs.readFileSync(filePath, 'utf8');
    return ts
      .createSourceFile(filePath, text, ts.ScriptTarget.Latest)
      .statements.flatMap((node) => {
        const members = ts.isEnumDeclaration(node)
          ? node.members
          : (node.type?.types?.filter(({ literal }) => literal?.text) ?? []);
        return members.length > 0
          ? [{ filePath, text, name: node.name.text, isEnum: ts.isEnumDeclaration(node), members }]
          : [];
      });
  });
  return keySets.sort((a, b) => b.members.length - a.members.length)[0];
}

async function rowOf(eslint, filePath, textAt) {
  const spent = [];
  for (let edit = 0; edit < WARM_UP + EDITS; edit += 1) {
    const [result] = await eslint.lintText(textAt(edit), { filePath });
    if (edit >= WARM_UP) spent.push(timesOf(result));
  }
  const [parse, rules] = ['parse', 'rules'].map((part) => median(spent.map((it) => it[part])));
  return {
    'parse and update, ms': Math.round(parse),
    'rules, ms': Math.round(rules),
    ratio: rounded(rules / parse),
    'slowest, ms': Math.round(Math.max(...spent.map((it) => it.rules))),
  };
}

/** `typedIn` names the files to type in. With none, it is a long one and that of the longest key set. */
export async function editing({ packages, typedIn }) {
  const rows = {};
  for (const entry of packages) {
    const { folder, files: all } = projectOf(entry);
    const files = typedIn ?? all;
    const eslint = eslintFor(folder, [recommended], { stats: true });
    const long = fileNearestInLength(files);
    const at = positionInLongestBlock(long);
    rows[`${entry.name}: a statement in ${path.basename(long.filePath)}`] = await rowOf(
      eslint,
      long.filePath,
      (edit) => `${long.text.slice(0, at)}\nconst edit${edit} = 1;${long.text.slice(at)}`,
    );

    const keySet = longestKeySetIn(files);
    if (!keySet) continue;
    const { filePath, text, name, isEnum, members } = keySet;
    const { end } = members.at(-1);
    rows[`${entry.name}: a member is being typed into ${name}`] = await rowOf(
      eslint,
      filePath,
      (edit) => {
        const typed = 'aMemberThatIsBeingTyped'.slice(0, edit + 1);
        return (
          text.slice(0, end) +
          (isEnum ? `, ${typed} = '${typed}'` : ` | '${typed}'`) +
          text.slice(end)
        );
      },
    );
  }
  console.table(rows);
}
