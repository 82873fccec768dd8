import ts from 'typescript';
import type { Baseline } from '../../baseline/baseline';
import { isGenerated } from '../../baseline/is-generated';
import { unique } from '../../compiler/lists';
import { memoize } from '../../compiler/memoize';
import type { TextFile } from '../../compiler/text-file';
import { escapeRegExp } from '../../compiler/words';
import { isExport, isImport, type Declaration } from '../../keys/declarations';
import type { Question } from '../sources/scripts';
import { importsWithNewKeysOf, withDependents } from './dependents';
import { declarationsByPathIn, idOfDeclaration, touchedDeclarationsOf } from './touched';

// The diff says where to look: these are the declarations to ask the compiler about, at both commits.

/** Whether a file takes the keys of `name`: `keyof Boat`, `keyof typeof icons` or `keyof Omit<Boat, 'id'>`. */
function takesKeysOf({ text }: TextFile, name: string): boolean {
  const pattern = String.raw`\bkeyof [\w.<( ]{0,60}?(?<![\w$])${escapeRegExp(name)}(?![\w$[.])`;
  return text.includes(name) && new RegExp(pattern).test(text);
}

export interface Questions {
  readonly old: readonly Question[];
  readonly current: readonly Question[];
  /** The old versions of the declarations that the diff itself touches. */
  readonly olds: ReadonlyMap<Declaration, readonly Declaration[]>;
  /** The declarations that may have gained something, and all that are made of them. */
  readonly gainers: readonly Declaration[];
}

/** There are none unless the diff could have added a member, or has moved a key set. */
export const questionsOf = memoize((baseline: Baseline): Questions => {
  const touched = touchedDeclarationsOf(baseline);
  const olds = new Map(touched.flatMap(({ old, current }) => current.map((each) => [each, old])));
  const gainers = touched.flatMap(({ current, gain }) =>
    gain ? current.map((declaration) => ({ declaration, gain })) : [],
  );
  const gains = withDependents(baseline, [...gainers, ...importsWithNewKeysOf(baseline)]);
  const oldVersionsOf = (declaration: Declaration): readonly Declaration[] => {
    const file = baseline.versionOf(declaration.node.getSourceFile().fileName, 'old');
    return (
      olds.get(declaration) ??
      (file && declarationsByPathIn(file).get(idOfDeclaration(declaration))) ??
      []
    );
  };
  const hasKeys = (declaration: Declaration): boolean => {
    const { hasName, node } = declaration;
    const isObject =
      !ts.isEnumDeclaration(node) && !isImport(declaration) && !isExport(declaration);
    return hasName && isObject && !isGenerated(node.getSourceFile());
  };
  const takers = [...gains.keys()].some(hasKeys)
    ? baseline.filesHolding(['keyof '], 'current')
    : [];

  const current = unique([...gains.keys(), ...olds.keys()]).flatMap((declaration) => {
    const gain = gains.get(declaration);
    const isKeyofTaken =
      gain !== undefined &&
      hasKeys(declaration) &&
      takers.some((file) => takesKeysOf(file, declaration.name));
    // An export that the diff leaves alone leads where it led, to what is asked about already.
    const isAsked =
      declaration.form === 'keySet' &&
      gain !== 'keys' &&
      (olds.has(declaration) || !isExport(declaration));
    return isAsked || isKeyofTaken ? [{ declaration, isKeyofTaken }] : [];
  });
  const old = new Map(
    current.flatMap(({ declaration, isKeyofTaken }) =>
      oldVersionsOf(declaration)
        .filter(({ form }) => form === 'keySet' || isKeyofTaken)
        .map((each) => [each, { declaration: each, isKeyofTaken }]),
    ),
  );
  return { old: [...old.values()], current, olds, gainers: [...gains.keys()] };
});
