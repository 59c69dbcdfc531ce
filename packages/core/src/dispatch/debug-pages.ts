import { suggest } from '#common';
import { debugPage, failurePage, type Rows, sectionOf } from '#debug';
import { filterSecrets } from '#log';
import type { Exchange } from '../exchange/exchange.ts';
import { loggablePath } from '../exchange/request-log.ts';
import { nonceAttribute } from '../handler/csp-nonce.ts';

/** Development's page for a request that failed, with its secrets filtered as the log's are. */
export function requestFailurePage(exchange: Exchange, error: unknown): string {
  const { request, match, runtime } = exchange;
  const line = `${request.method} ${loggablePath(exchange)}`;
  const action = match?.route.target.name;
  const facts = {
    request: line,
    ...(action && { route: `${match.route.pattern} → ${action}` }),
    id: request.id,
  };
  const sections = [
    sectionOf('Request', Object.entries(facts)),
    sectionOf(
      'Params',
      rowsOf(() => exchange.params),
    ),
    sectionOf(
      'Headers',
      rowsOf(() => request.headers),
    ),
  ];
  return failurePage(error, runtime.root, `in ${action ?? line}`, sections.join(''), nonceAttribute());
}

/** Development's page for an address that no route has. */
export function noRoutePage({ request, runtime }: Exchange): string {
  const { routes } = runtime.loaded.router;
  const patterns = routes.map(({ pattern }) => pattern);
  const fix = suggest(request.path, patterns, 'Add one in app/config/routes.ts.');
  const rows: Rows = routes.map(({ methods = ['ALL'], pattern, target }) => [
    methods.join(' '),
    pattern,
    target.name,
  ]);
  return debugPage(
    {
      kind: '404 Not Found',
      message: `No route matches ${request.method} ${request.path}\n${fix}`,
      isNotice: true,
      html: sectionOf('Routes', rows),
    },
    nonceAttribute(),
  );
}

function rowsOf(read: () => object): Rows {
  try {
    return Object.entries(filterSecrets(read()) as object);
  } catch {
    // A query that cannot be parsed must not hide the error that is being shown.
    return [];
  }
}
