import { FastrError, suggest } from '#common';
import { hasAuth } from './app-facts.ts';
import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { addRoute } from './routes-file.ts';
import { fill } from './templates.ts';

const TRANSPORTS = ['chunked', 'sse', 'longPolling', 'websocket'];

export function planAction(plan: Plan, given: string, givenTransport: string): void {
  const name = Name.parse(given, 'an action', 'action');
  const transport = TRANSPORTS.find(
    (one) => one.toLowerCase() === givenTransport.toLowerCase().replace(/[_-]/, ''),
  );
  if (!transport) {
    const problem = `There is no transport ${JSON.stringify(givenTransport)}.`;
    throw new FastrError('FASTR_BAD_VALUE', problem, suggest(givenTransport, TRANSPORTS));
  }
  // The routes file imports every action, so one in a folder carries the folder in its name.
  const className = `${name.flat.pascal}Action`;
  const data = { name, className, hasAuth: hasAuth(plan.root), url: `/${name.path}` };
  plan.create(`app/actions/${name.path}_action.ts`, fill(`action/${transport}/action.ts.tt`, data));
  plan.create(`test/actions/${name.path}_action.test.ts`, fill(`action/${transport}/test.ts.tt`, data));
  addRoute(plan, {
    call: `get('${data.url}', ${className})`,
    imports: { name: className, from: `../actions/${name.path}_action.ts` },
  });
  plan.note(`It answers at ${data.url}`);
}
