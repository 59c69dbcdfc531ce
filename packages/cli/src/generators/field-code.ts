// The pieces of source text that templates write for a field.
import type { Field } from './fields.ts';

/** Users' text, as a string in source. */
function literal(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

export function valueList({ values = [] }: Field): string {
  return `[${values.map(literal).join(', ')}]`;
}

/** What follows the name in `t.string(…)`, with its comma. */
export function columnArguments(field: Field): string {
  return (field.values ? `, ${valueList(field)}` : '') + columnOptions({ ...field, values: undefined });
}

/** The last argument of `addColumn(…)` with its comma, where it needs one. */
export function columnOptions(field: Field): string {
  const { name, type, optional, unique, index, parent, values } = field;
  const options = [
    values && `values: ${valueList(field)}`,
    parent && parent.snake !== name.snake && `table: '${parent.plural.snake}'`,
    optional ? 'nullable: true' : type === 'boolean' && 'default: false',
    unique ? 'unique: true' : index && !parent && 'index: true',
    parent && optional && "onDelete: 'set null'",
  ].filter(Boolean);
  return options.length > 0 ? `, { ${options.join(', ')} }` : '';
}

export function declaredType({ traits, optional, values, hasTextKey }: Field): string {
  const type = values?.map(literal).join(' | ') ?? (hasTextKey ? 'string' : traits.type);
  return type + (optional && type !== 'unknown' ? ' | null' : '');
}

/**
 * The records that a reference may lead to: of an owned model, only those of `user`. Of accounts, `user` and the one
 * that the variable `stored` has already.
 */
export function parents({ key, parent, hasOwnedParent, isAccount }: Field, user?: string): string {
  if (user && isAccount) return `User.where({ id: oneOf([${user}.id, stored?.${key} ?? ${user}.id]) })`;
  return `${parent?.pascal}${hasOwnedParent && user ? `.ownedBy(${user})` : ''}`;
}

/** Its rule in a schema, from the app's `lib/fields.ts`. */
export function rule(field: Field, isApi: boolean, user?: string): string {
  const { type, optional, parent } = field;
  const special: Record<string, string> = isApi ? { binary: 'base64' } : { binary: 'file' };
  const call =
    plainRule(field, user) ??
    (parent ? `field.reference(${parents(field, user)})` : `field.${special[type] ?? type}()`);
  const read = isApi ? call : fromText(field, call);
  return optional ? `field.optional(${read})` : read;
}

/** A form sends a number or JSON as a person typed it. */
function fromText({ type, traits }: Field, call: string): string {
  if (type === 'json') return 'typed.json()';
  return traits.shownAs === 'number' ? `typed.number(${call})` : call;
}

/** In zod alone, for what `lib/fields.ts` has no rule for. */
function plainRule(field: Field, user?: string): string | undefined {
  const { key, type, parent, hasTextKey } = field;
  if (type === 'enum') return `z.enum(${key}Values, \`Choose one of \${${key}Values.join(', ')}.\`)`;
  if (type === 'uuid') return "z.string('Enter a UUID.').trim().pipe(z.guid('Enter a UUID.'))";
  if (!parent || !hasTextKey) return undefined;
  const message = "'Choose one that exists.'";
  return `z.string(${message}).refine(async (id) => (await ${parents(field, user)}.find(id)) !== null, ${message})`;
}

/** The order that puts the latest record first. */
export function latestFirst(isByTime: boolean): string {
  return isByTime ? "{ createdAt: 'desc', id: 'desc' }" : "{ id: 'desc' }";
}

/** One of its type's sample values. An owned parent goes to the variable `userId`, and `visitor` sends the request. */
export function sample(
  { name, traits, parent, values, hasOwnedParent, isAccount }: Field,
  kind: 'made' | 'typed' | 'posted' | 'saved',
): string {
  if (values) return literal(values.at(kind === 'made' ? 0 : -1) ?? '');
  const posted = traits.posted ?? traits.typed;
  const code = { made: traits.made, typed: traits.typed, posted, saved: traits.saved ?? posted }[kind];
  if (isAccount && kind !== 'made') return 'visitor.user.id';
  if (parent) return `(await create${parent.pascal}(${hasOwnedParent ? '{ userId }' : ''})).id`;
  return code.replace('LABEL', name.title).replace('WORDS', name.words);
}
