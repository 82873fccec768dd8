import fs from 'node:fs';
import path from 'node:path';
import { hasGeneratedHeader, saysGenerated } from '../compiler/generated-header';
import { memoize } from '../compiler/memoize';
import { syntaxOf, type TextFile } from '../compiler/text-file';
import { listFiles } from './git';
import { Locator, readIfFile } from './repository';

/** What tools generate. `generated-report.ts` and `ai-generated.ts` are written by hand. */
const PRODUCT = '([tT]ypes?|typings|[sS]chemas?|graphql|gql|api|client|sdk|enums|models|routes)';
const FILE_NAME = new RegExp(
  [
    String.raw`(^|/)[._]*generated_*/`,
    String.raw`(\.gen|(^|[./])generated|[._]pb|${PRODUCT}[_-]generated)(\.d)?\.\w+$`,
    String.raw`(^|/)generated[._-]?([\w-]+[._-])?${PRODUCT}(\.d)?\.\w+$`,
  ].join('|'),
);

const locator = new Locator();
const markedByFolder = new Map<string, ReadonlySet<string> | undefined>();

/** The files that `linguist-generated` marks. Git is asked only if a `.gitattributes` on the way has the word. */
function markedAround(root: string, folder: string): ReadonlySet<string> | undefined {
  const here = path.join(root, folder);
  if (markedByFolder.has(here)) return markedByFolder.get(here);
  const attributes = path.join(here, '.gitattributes');
  const specs = ['', '=true'].map((value) => `:(attr:linguist-generated${value})`);
  const marked =
    (folder === '.' ? undefined : markedAround(root, path.posix.dirname(folder))) ??
    (fs.existsSync(attributes) && readIfFile(attributes)?.includes('linguist-generated')
      ? new Set(listFiles(root, ['ls-files', '-z', '-co', '--exclude-standard', '--', ...specs]))
      : undefined);
  markedByFolder.set(here, marked);
  return marked;
}

/** Whether a file's name, header or git attribute says that a tool wrote it. */
export const isGenerated = memoize((file: TextFile): boolean => {
  const found = locator.fileAt(path.resolve(file.fileName));
  const name = found?.name ?? file.fileName.split('/').slice(-2).join('/');
  if (FILE_NAME.test(name)) return true;
  if (found && markedAround(found.repository.root, path.posix.dirname(name))?.has(name))
    return true;
  const syntax = syntaxOf(file);
  return syntax ? hasGeneratedHeader(syntax) : saysGenerated(file.text.slice(0, 500));
});
