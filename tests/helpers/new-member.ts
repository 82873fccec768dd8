import { lint } from './lint';
import { projectInRepository } from './repository';

// A project in which three key sets have each gained a member since the commit.

export const MODEL = `export enum Role { Admin = 'admin', Editor = 'editor', ⟪Guest = 'guest', ⟫Reader = 'reader' }
export type Size = 'small' | 'medium' | 'large'⟪ | 'huge'⟫;
export const Coin = { Tin: 't', Zinc: 'z', Iron: 'i'⟪, Gold: 'g'⟫ } as const;
declare global { namespace JSX { interface Element {} interface IntrinsicElements { [tag: string]: object } } }`;
export const PRELUDE = `import { Coin, Role, type Size } from './model';
declare const role: Role; declare const size: Size; declare function on(...all: unknown[]): void;\n`;
export const THREE = 'Role.Admin, Role.Editor, Role.Reader';

export const projectWith = (code, model = MODEL) =>
  projectInRepository({ 'main.tsx': PRELUDE + code, 'model.ts': model });
export const idsIn = (project, rules) => lint(project, rules).map(({ messageId }) => messageId);
