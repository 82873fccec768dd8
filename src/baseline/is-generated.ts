import fs from 'node:fs';
import path from 'node:path';
import {
  hasGeneratedHeader,
  maySayGenerated,
  startsAsGenerated,
} from '../compiler/generated-header';
import { memoize } from '../compiler/memoize';
import { KeptUntilSaved, onSaveOf } from '../compiler/memory/disk';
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

/** Which files `linguist-generated` marks. Git is asked only if a `.gitattributes` on the way has the word. */
class Attributes {
  readonly locator = new Locator();
  readonly #markedByFolder = new Map<string, ReadonlySet<string> | undefined>();

  get paths(): string[] {
    return [...this.#markedByFolder.keys()].flatMap((folder) => [
      folder,
      path.join(folder, '.gitattributes'),
    ]);
  }

  markedAround(root: string, folder: string): ReadonlySet<string> | undefined {
    const here = path.join(root, folder);
    if (this.#markedByFolder.has(here)) return this.#markedByFolder.get(here);
    const attributes = path.join(here, '.gitattributes');
    const specs = ['', '=true'].map((value) => `:(attr:linguist-generated${value})`);
    const marked =
      (folder === '.' ? undefined : this.markedAround(root, path.posix.dirname(folder))) ??
      (fs.existsSync(attributes) && readIfFile(attributes)?.includes('linguist-generated')
        ? new Set(listFiles(root, ['ls-files', '-z', '-co', '--exclude-standard', '--', ...specs]))
        : undefined);
    this.#markedByFolder.set(here, marked);
    return marked;
  }
}

const keptAttributes = new KeptUntilSaved<Attributes>();

const saysSoItself = memoize((file: TextFile): boolean => {
  if (!maySayGenerated(file.text)) return false;
  const syntax = syntaxOf(file);
  return syntax ? hasGeneratedHeader(syntax) : startsAsGenerated(file);
});

/** Whether a file's name, header or git attribute says that a tool wrote it. */
export function isGenerated(file: TextFile): boolean {
  const fileName = path.resolve(file.fileName);
  const attributes = keptAttributes.get(
    '',
    () => new Attributes(),
    onSaveOf(({ paths }) => [...paths, path.dirname(fileName)]),
  );
  const found = attributes.locator.fileAt(fileName);
  const name = found?.name ?? file.fileName.split('/').slice(-2).join('/');
  const marked = found && attributes.markedAround(found.repository.root, path.posix.dirname(name));
  return FILE_NAME.test(name) || marked?.has(name) === true || saysSoItself(file);
}
