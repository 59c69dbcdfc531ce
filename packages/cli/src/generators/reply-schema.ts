// The schema of a record's JSON, for an API scaffold's `operation` lines.
import type { TypeName } from './column-types.ts';
import type { Field } from './fields.ts';
import type { Resource } from './model.ts';
import { fill } from './templates.ts';

const RULES: Record<TypeName, string> = {
  string: 'z.string()',
  text: 'z.string()',
  integer: 'z.int()',
  bigint: "z.union([z.int(), z.string()]).describe('As text past 2^53.')",
  float: 'z.number()',
  decimal: "z.string().describe('A decimal number, as text.')",
  boolean: 'z.boolean()',
  date: 'z.iso.date()',
  datetime: 'z.iso.datetime()',
  json: 'z.unknown()',
  binary: 'z.base64()',
  uuid: 'z.guid()',
  enum: 'z.enum(KEYValues)',
  references: 'z.int()',
};

export function replySchema(resource: Resource): string {
  // With its folder, since a second scaffold of one model may come to show other fields.
  const id = resource.name.flat.pascal;
  return fill('scaffold/api/json.ts.tt', { ...resource, id, ruleOf });
}

function ruleOf({ key, type, optional, hasTextKey }: Field): string {
  const rule = hasTextKey ? 'z.string()' : RULES[type].replace('KEY', key);
  return optional && type !== 'json' ? `${rule}.nullable()` : rule;
}
