import { type App, type HttpRequest, service } from 'fastr';
import type { Html, html as tag } from './html.ts';

export interface TabOptions {
  /** The tab's label. */
  name: string;
  /** Gives the tab's HTML: from `renderView`, or from the template tag `html`, which escapes what is put in it. */
  render(app: App, request: HttpRequest, html: typeof tag): string | Html | Promise<string | Html>;
  /** Called for a form of the tab that posts to `?tab=NAME&…`. The tab is then shown again. */
  submit?(app: App, request: HttpRequest): unknown;
}

/** The tabs that plugins have added. Only development has the list. */
export const Tabs = service<TabOptions[]>('inspector tabs');
