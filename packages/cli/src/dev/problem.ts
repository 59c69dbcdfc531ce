import type { IncomingMessage } from 'node:http';
import { http, loadDebugPage } from '#boot';
import { FastrError } from '#common';
import { explain } from '../failure.ts';
import { fastrCommand } from '../terminal.ts';

const { debugPage, failurePage, sectionOf } = await loadDebugPage();

export class PendingMigrations extends FastrError {
  readonly names: string[];

  constructor(names: string[]) {
    super(
      'FASTR_PENDING_MIGRATIONS',
      `${headlineOf(names)}: ${names.join(', ')}.`,
      `Run: ${migrateCommand()}`,
    );
    this.names = names;
  }
}

/** The reply to every request while the app cannot run. */
export function problemReply(
  { headers }: IncomingMessage,
  error: unknown,
  root: string,
): [status: number, type: string, body: string] {
  const status = error instanceof PendingMigrations ? 503 : 500;
  if (headers.accept?.includes('text/html')) {
    const page =
      error instanceof PendingMigrations
        ? migrationsPage(error)
        : failurePage(error, root, 'while loading the app');
    return [status, 'text/html; charset=utf-8', page];
  }
  const problem = { type: 'about:blank', title: http.STATUS_CODES[status], status, detail: explain(error) };
  return [status, 'application/problem+json', JSON.stringify(problem)];
}

function migrationsPage({ names }: PendingMigrations): string {
  return debugPage({
    kind: 'The database is behind',
    message: `${headlineOf(names)}\nRun this in the app's folder. The page will then refresh by itself.`,
    isNotice: true,
    html: `<pre class="card command">${migrateCommand()}</pre>${sectionOf(
      'Pending',
      names.map((name) => [name]),
    )}`,
  });
}

function headlineOf({ length }: string[]): string {
  return length === 1 ? '1 migration is pending' : `${length} migrations are pending`;
}

function migrateCommand(): string {
  return `${fastrCommand()} db migrate`;
}
