// The pieces of source text that a scaffold's views have for a field. Pug cannot parse `?.`, so none has it.
import type { Field } from './fields.ts';

/** The default limit of `field.file()`. */
const FILE_MEGABYTES = 5;

/** The call that describes its control to the shared partial. */
export function control({ name, key, type, traits, optional, parent, values, isSecret }: Field): string {
  const options = [
    !parent && key.endsWith('Id') && `label: '${name.title}'`,
    optional && 'optional: true',
    values && `choices: ${key}Values`,
    type === 'binary' ? `megabytes: ${FILE_MEGABYTES}` : isSecret && 'secret: true',
  ].filter(Boolean);
  return `form.field('${key}', '${traits.control}'${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;
}

/** What the partial `_sort` takes. */
export function column({ key, name, traits }: Field): string {
  return `column: '${key}', label: '${name.title}'${traits.shownAs === 'number' ? ", as: 'number'" : ''}`;
}

/** What the partial `_value` takes in a row of a list. */
export function inList(field: Field, record: string): string {
  if (field.type !== 'text') return onPage(field, record);
  return `value: ${ifSet(field, record, `${record}.${field.key}.slice(0, 100)`)}`;
}

/** What it takes on the record's page. A reference links to the controller `parentPages`, where there is one. */
export function onPage(field: Field, record: string, parentPages?: string): string {
  const { name, key, parent, traits } = field;
  if (field.isSecret) return `value: ${record}.${key} && 'Hidden'`;
  if (!parent) return `value: ${record}.${key}${traits.shownAs ? `, as: '${traits.shownAs}'` : ''}`;
  if (field.isAccount) {
    const isMine = `currentUser && ${record}.${key} === currentUser.id`;
    return `value: ${ifSet(field, record, `(${isMine} ? 'You' : 'Another user')`)}`;
  }
  const value = `value: ${ifSet(field, record, `String(${record}.${name.camel})`)}`;
  if (!parentPages) return value;
  return `${value}, href: ${ifSet(field, record, `path('${parentPages}#show', { id: ${record}.${key} })`)}`;
}

export function downloadAction({ name }: Field): string {
  return `download${name.pascal}`;
}

export function fileUrl(field: Field, record: string, controller: string): string {
  return `path('${controller}#${downloadAction(field)}', { id: ${record}.id })`;
}

export function fileName({ nameKey }: Field, record: string, otherwise: string): string {
  return nameKey ? `${record}.${nameKey} || '${otherwise}'` : `'${otherwise}'`;
}

function ifSet({ key, optional }: Field, record: string, expression: string): string {
  return optional ? `${record}.${key} && ${expression}` : expression;
}
