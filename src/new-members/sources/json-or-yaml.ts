import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import ts from 'typescript';
import { initializerOf, nameTextOf } from '../../compiler/syntax';
import type { TextFile } from '../../compiler/text-file';

// Parses JSON and YAML to plain values, and finds where one of those is written.

export type Step = string | number;

export interface ParsedFile {
  /** A file of YAML may hold several. */
  readonly documents: readonly unknown[];
  /** Where the value at a path starts, or else the nearest one around it. The first step picks the document. */
  readonly positionOf: (path: readonly Step[]) => number;
}

function childOfJson(node: ts.Node, step: Step): ts.Node | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements[Number(step)];
  const properties = ts.isObjectLiteralExpression(node) ? node.properties : [];
  const property = properties.findLast((each) => nameTextOf(each) === step);
  return property && initializerOf(property);
}

function valueOfJson({ fileName, text }: TextFile): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    // The compiler's parser is slower, but takes comments and trailing commas.
    const { config, error } = ts.parseConfigFileTextToJson(fileName, text) as {
      config?: unknown;
      error?: unknown;
    };
    if (error) throw cause;
    return config;
  }
}

function parseJson(file: TextFile): ParsedFile {
  let syntax: ts.JsonSourceFile | undefined;
  return {
    documents: [valueOfJson(file)],
    positionOf([, ...path]) {
      syntax ??= ts.parseJsonText(file.fileName, file.text);
      let node: ts.Node = syntax.statements[0]?.expression ?? syntax;
      for (const step of path) node = childOfJson(node, step) ?? node;
      return node.getStart(syntax) + Number(ts.isStringLiteral(node));
    },
  };
}

function parseYaml({ text }: TextFile): ParsedFile {
  // Most runs read no YAML, so the parser is loaded only now.
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;
  const documents = yaml.parseAllDocuments(text, {
    merge: true,
    uniqueKeys: false,
    logLevel: 'silent',
  });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw error;
  return {
    // An alias gives the very same value again, so many of them cost nothing.
    documents: documents.map((document) => document.toJS({ maxAliasCount: -1 }) as unknown),
    positionOf([index, ...path]) {
      const document = documents[Number(index)];
      let node: unknown = document?.contents;
      for (const step of path) {
        const holder = yaml.isAlias(node) && document ? node.resolve(document) : node;
        // The key of a response is a number.
        if (yaml.isCollection(holder))
          node = holder.get(step, true) ?? holder.get(Number(step), true) ?? holder;
      }
      const start = (yaml.isNode(node) ? node.range?.[0] : undefined) ?? 0;
      return start + Number(/["']/.test(text.charAt(start)));
    },
  };
}

/** Throws the parser's error if the text is neither. */
export function parseJsonOrYaml(file: TextFile): ParsedFile {
  return file.fileName.endsWith('.json') ? parseJson(file) : parseYaml(file);
}
