import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { eslintFor, median, recommended, rounded, timesOf } from './linting.js';
import { projectOf } from './packages.js';

const LINES = 2000;
const [WARM_UP, EDITS] = [5, 15];

function fileNearestInLength(names) {
  const files = names.map((filePath) => {
    const text = fs.readFileSync(filePath, 'utf8');
    return { filePath, text, lines: text.split('\n').length };
  });
  return files.sort((a, b) => Math.abs(a.lines - LINES) - Math.abs(b.lines - LINES))[0];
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
  };
}

export async function editing({ packages }) {
  const rows = {};
  for (const entry of packages) {
    const { folder, files } = projectOf(entry);
    const eslint = eslintFor(folder, [recommended], { stats: true });
    const long = fileNearestInLength(files);
    rows[`${entry.name}: a statement in ${path.basename(long.filePath)}`] = await rowOf(
      eslint,
      long.filePath,
      (edit) => `${long.text}\nexport const edit = ${edit};`,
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
