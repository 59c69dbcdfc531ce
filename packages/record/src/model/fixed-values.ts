import { Operator } from './operators.ts';
import type { Plan } from './plan.ts';
import type { Fields } from './state.ts';

/** The values that every row of a query has, by its plain `where` tests. A row made through the query gets them. */
export function fixedValues({ filters }: Plan): Fields {
  const tests = filters.flatMap(([condition = {}, other]) => (other ? [] : Object.entries(condition)));
  return Object.fromEntries(tests.filter(([, wanted]) => !(wanted instanceof Operator)));
}
