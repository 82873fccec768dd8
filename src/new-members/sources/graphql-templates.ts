import ts from 'typescript';
import { callTaking, walk } from '../../compiler/syntax';
import { enumBlocksIn } from './enum-blocks';
import type { Schema } from './schema';

/** gql`…`, graphql(`…`), or a template that a comment before it or in it calls GraphQL. */
function isGraphQL(template: ts.TemplateLiteral): boolean {
  const { parent } = template;
  const callee = ts.isTaggedTemplateExpression(parent)
    ? parent.tag
    : callTaking(template)?.call.expression;
  if (callee && /\b(gql|graphql)$/.test(callee.getText())) return true;
  const { text } = template.getSourceFile();
  const start = template.getStart();
  return text.slice(template.pos, start).includes('GraphQL') || text.startsWith('`#graphql', start);
}

/** The schemas that a script holds in templates. */
export function graphQLTemplatesIn(file: ts.SourceFile): Schema[] {
  const schemas: Schema[] = [];
  if (!/gql|graphql/i.test(file.text)) return schemas;
  walk(file, (node) => {
    if (!ts.isTemplateLiteral(node) || !isGraphQL(node)) return;
    const schema = enumBlocksIn(node.getText(), { offset: node.getStart() });
    // An enum whose members are interpolated is known only at run time.
    schemas.push(ts.isTemplateExpression(node) ? { keySets: schema.keySets } : schema);
  });
  return schemas;
}
