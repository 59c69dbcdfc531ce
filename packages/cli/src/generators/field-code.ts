// The pieces of source text that templates write for a field.
import type { Field } from './fields.ts';

/** The last argument of `t.string(…)` with its comma, where it needs one. */
export function columnOptions({ name, type, optional, unique, index, parent }: Field): string {
  const options = [
    parent && parent.snake !== name.snake && `table: '${parent.plural.snake}'`,
    optional ? 'nullable: true' : type === 'boolean' && 'default: false',
    unique ? 'unique: true' : index && !parent && 'index: true',
    parent && optional && "onDelete: 'set null'",
  ].filter(Boolean);
  return options.length > 0 ? `, { ${options.join(', ')} }` : '';
}

export function declaredType({ traits, optional }: Field): string {
  return traits.type + (optional && traits.type !== 'unknown' ? ' | null' : '');
}

/** Its rule in a schema, from the app's `lib/fields.ts`. */
export function rule({ type, optional, parent }: Field, isApi: boolean): string {
  const special: Record<string, string> = isApi ? { binary: 'base64' } : { binary: 'file', json: 'jsonText' };
  const call = parent ? `field.reference(${parent.pascal})` : `field.${special[type] ?? type}()`;
  return optional ? `field.optional(${call})` : call;
}

/** One of its type's sample values. */
export function sample({ name, traits, parent }: Field, kind: 'made' | 'typed' | 'posted' | 'saved'): string {
  const posted = traits.posted ?? traits.typed;
  const code = { made: traits.made, typed: traits.typed, posted, saved: traits.saved ?? posted }[kind];
  if (parent) return `(await create${parent.pascal}()).id`;
  return code.replace('LABEL', name.title).replace('WORDS', name.words);
}

/** The call that describes its control to the shared partial. */
export function control({ name, key, traits, optional, parent }: Field): string {
  const options = [
    !parent && key.endsWith('Id') && `label: '${name.title}'`,
    optional && 'optional: true',
    parent && `choices: choices.${parent.plural.camel}`,
  ].filter(Boolean);
  return `form.field('${key}', '${traits.control}'${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;
}

/** What a page shows of it: for a reference, the other record's name. */
export function shown({ name, type, optional, parent }: Field, record: string, isInList = false): string {
  const value = `${record}.${name.camel}`;
  if (!parent && !(isInList && type === 'text')) return value;
  // Pug cannot parse `?.`.
  return (optional ? `${value} && ` : '') + (parent ? `String(${value})` : `${value}.slice(0, 100)`);
}
