import { type Controller, HttpError, type Reply } from 'fastr';

/** Has the browser save a stored file. A visitor chose its name and its content, so it is never shown as a page. */
export function download(controller: Controller, bytes: Buffer | null, name: string): Reply {
  if (!bytes) throw new HttpError(404, 'There is no such file.');
  const headers = { 'Content-Type': 'application/octet-stream', 'X-Content-Type-Options': 'nosniff' };
  const reply = controller.render('text', '', { download: name, headers });
  return [reply[0], reply[1], bytes];
}
