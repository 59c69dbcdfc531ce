import { FastrError } from '#common';

export interface ServerEvent {
  /** `'message'` for an event with no name. */
  event: string;
  data: string;
  /** The stream's latest id, as a browser would send it back. */
  id: string | undefined;
}

export interface EventStream extends AsyncIterableIterator<ServerEvent, undefined> {
  /** Disconnects. Leaving a `for await` loop does so too. */
  return(): Promise<IteratorResult<ServerEvent, undefined>>;
}

/** The events of a reply. `disconnect` aborts its request. */
export async function openEvents(response: Response, disconnect: AbortController): Promise<EventStream> {
  const type = response.headers.get('content-type');
  if (!response.ok || !response.body || !type?.startsWith('text/event-stream')) {
    disconnect.abort();
    const problem = `${new URL(response.url).pathname} answered ${response.status} (${type}), not a stream of events.`;
    const error = new FastrError('FASTR_REFUSED', problem, 'To look at such a reply, use app.get().');
    throw Object.assign(error, { status: response.status });
  }
  // Locked at once: fetch cancels an untouched body when its Response is collected.
  const events = parse(response.body.pipeThrough(new TextDecoderStream()), disconnect.signal);
  const stream: EventStream = {
    next: () => events.next(),
    return() {
      disconnect.abort();
      return events.return(undefined);
    },
    [Symbol.asyncIterator]: () => stream,
  };
  return stream;
}

// Not eventsource-parser: its versions for Node 20 drop an id that comes with no data, as a channel's cursor does.
async function* parse(
  body: ReadableStream<string>,
  left: AbortSignal,
): AsyncGenerator<ServerEvent, undefined> {
  let id: string | undefined;
  let event = '';
  let data: string[] = [];
  try {
    for await (const line of linesOf(body)) {
      const [, field, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
      if (field === 'data') data.push(value);
      else if (field === 'event') event = value;
      else if (field === 'id') id = value;
      if (line !== '') continue;
      if (data.length > 0) yield { event: event || 'message', data: data.join('\n'), id };
      [event, data] = ['', []];
    }
  } catch (error) {
    if (!left.aborted) throw error;
  }
}

async function* linesOf(body: ReadableStream<string>): AsyncGenerator<string> {
  let rest = '';
  let endedInCr = false;
  for await (const text of body) {
    const [first, ...others] = (endedInCr ? text.replace(/^\n/, '') : text).split(/\r\n|\r|\n/);
    const lines = [rest + first, ...others];
    endedInCr = text.endsWith('\r');
    rest = lines.pop() as string;
    yield* lines;
  }
}
