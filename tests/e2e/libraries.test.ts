import { beforeAll, expect, it } from 'vitest';
import { configFromManual } from '../helpers/manual';
import { install, Project, tsconfig } from './support/project';
import { LIBRARIES, TOOL_CHAINS } from './support/versions';

// Widening against the real types of libraries. `⟦…⟧` is what `--fix` must write.

const SOURCES = {
  'src/http.ts': `import { HttpClient } from '@angular/common/http';
const whole = { observe: 'response'⟦ as const⟧, withCredentials: true };
export class Api {
  constructor(private http: HttpClient) {}
  private plain() { return { headers: { accept: 'text/plain' }, responseType: 'text'⟦ as const⟧ }; }
  remove() { return this.http.delete('/notes', this.plain()); }
  status() { return this.http.get<{ id: number }>('/notes', whole).subscribe((reply) => reply.status); }
  download() {
    const options = { responseType: 'blob'⟦ as const⟧, observe: 'events'⟦ as const⟧, reportProgress: true };
    return this.http.post('/export', {}, options);
  }
  raw(responseType⟦: 'arraybuffer' | 'blob' | 'json' | 'text'⟧ = 'json') {
    return this.http.request('GET', '/notes', { responseType });
  }
}
`,
  'src/store.ts': `import { BehaviorSubject, distinctUntilChanged, map, tap, type Observable } from 'rxjs';
type Theme = 'light' | 'dark';
declare function backgroundOf(theme: Theme): string;
export class Store {
  private theme = new BehaviorSubject⟦<Theme>⟧('light');
  theme$: Observable<Theme> = this.theme.asObservable();
  dim() { this.theme.next('dark'); }
}
const printed = new BehaviorSubject⟦<Theme>⟧('light');
export const background = printed.pipe(map((theme) => backgroundOf(theme)));
const shown = new BehaviorSubject⟦<Theme>⟧('light');
shown.pipe(distinctUntilChanged()).subscribe(backgroundOf);
const saved = new BehaviorSubject⟦<Theme>⟧('light');
saved.pipe(distinctUntilChanged(), tap(backgroundOf)).subscribe();
`,
  'src/chat.ts': `import OpenAI from 'openai';
export async function ask(client: OpenAI, content: string) {
  const messages⟦: OpenAI.ChatCompletionMessageParam[]⟧ = [{ role: 'system', content: 'Be brief.' }];
  messages.push({ role: 'user', content });
  const reply = await client.chat.completions.create({ model: 'small', messages });
  messages.push(reply.choices[0].message);
}
`,
  'src/preset.ts': `⟦import type { Linter } from 'eslint';

⟧export const preset⟦: Linter.Config⟧ = {
  rules: { 'no-alert': 'error', 'no-eval': 'warn', 'max-depth': ['error', 4] },
};
`,
  'src/config.ts': `import type { Linter } from 'eslint';
import { preset } from './preset';
export const config: Linter.Config[] = [{ ...preset, files: ['**/*.js'] }];
`,
  'src/badge.tsx': `import { useId⟦, type CSSProperties⟧ } from 'react';
const style⟦: CSSProperties⟧ = { position: 'absolute', textAlign: 'center', flexDirection: 'row' };
export const Badge = () => <b id={useId()} style={style} />;
`,
};

const sourcesWith = (version) =>
  Object.entries(SOURCES).map(([name, text]) => [name, text.replace(/⟦([^⟧]*)⟧/g, version)]);

let project;
beforeAll(async () => {
  project = new Project(
    {
      ...configFromManual('eslint.config.mjs'),
      ...Object.fromEntries(sourcesWith('')),
      'tsconfig.json': tsconfig({ jsx: 'react-jsx' }),
    },
    await install({ ...TOOL_CHAINS.middle, ...LIBRARIES }),
  );
});

it('names the types of libraries, and mends each literal as a person would', async () => {
  const { messages } = await project.lint(['src/badge.tsx']);
  expect(messages[0].message).toContain("needs CSSProperties['position'].");

  await project.lint(['--fix', 'src']);
  for (const [name, text] of sourcesWith('$1')) expect(project.read(name)).toBe(text);
  expect(await project.typeErrors()).toBe('');
  expect((await project.lint()).reports).toEqual([]);
});
