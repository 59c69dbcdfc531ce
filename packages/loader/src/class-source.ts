import type * as Oxc from 'oxc-parser';
import { FastrError, lazy } from '#common';
import { readText } from './files.ts';

/** What only a class's source tells, since TypeScript's modifiers are gone at run time. */
export interface ClassSource {
  readonly isAbstract: boolean;
  /** The methods in its own body that are not private, protected, static or accessors. */
  readonly publicMethods: readonly string[];
}

const oxc = lazy<typeof Oxc>('oxc-parser');

/** Reads the class that `file` exports by default. */
export function readClassSource(file: string): ClassSource {
  const { program, errors } = oxc().parseSync(file, readText(file));
  const statements = program.body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' && node.declaration ? [node.declaration] : [node],
  );

  const [exported] = statements.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return [node.declaration];
    if (node.type !== 'ExportNamedDeclaration' || node.source) return [];
    return node.specifiers
      .filter(({ exported }) => 'name' in exported && exported.name === 'default')
      .map(({ local }) => local);
  });
  const [declared] = statements.flatMap((node) => {
    if (exported?.type !== 'Identifier') return [];
    if (node.type === 'ClassDeclaration') return node.id?.name === exported.name ? [node] : [];
    if (node.type !== 'VariableDeclaration' || node.kind !== 'const') return [];
    return node.declarations
      .filter(({ id }) => 'name' in id && id.name === exported.name)
      .map(({ init }) => init);
  });

  const found = declared ?? exported;
  if (errors.length > 0 || (found?.type !== 'ClassDeclaration' && found?.type !== 'ClassExpression')) {
    throw new FastrError(
      'FASTR_UNREADABLE_CONTROLLER',
      'Its class cannot be read from the source, so :controller and :action cannot tell which methods are private.',
      'Write export default class … in this file.',
    );
  }
  const publicMethods = found.body.body.flatMap((member) => {
    if (member.type !== 'MethodDefinition' || member.kind !== 'method' || member.static || member.computed)
      return [];
    if (member.accessibility === 'private' || member.accessibility === 'protected') return [];
    return member.key.type === 'Identifier' ? [member.key.name] : [];
  });
  return { isAbstract: found.abstract === true, publicMethods: [...new Set(publicMethods)] };
}
