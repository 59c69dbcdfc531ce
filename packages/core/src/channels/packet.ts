import { badValue } from '#common';

export type Encoding = 'event' | 'frame' | 'chunk';

type Kind = 'text' | 'json' | 'bytes';

/** Format 1 of a message's payload. Redis stores it, so a new format needs a new number. */
type Stored = [format: 1, kind: Kind, body: string, event?: string];

/** One message on its way to clients. */
export class Packet {
  readonly kind: Kind;
  readonly body: string | Buffer;
  readonly event: string | undefined;
  id: string | undefined;
  retry: number | undefined;
  /** Each transport's bytes for it, made for the first subscriber and shared by the rest. */
  readonly encoded: Record<Encoding, Buffer | undefined> = {
    event: undefined,
    frame: undefined,
    chunk: undefined,
  };

  /** `owner` names the function that the app gave `data` to. */
  static of(owner: string, data: unknown, event: unknown): Packet {
    const name = event === undefined ? undefined : oneLine("An event's name", event);
    if (typeof data === 'string') return new Packet('text', data, name);
    // A copy, since it leaves later and the app may fill its buffer again.
    if (data instanceof ArrayBuffer) return new Packet('bytes', Buffer.from(new Uint8Array(data)), name);
    if (data instanceof Uint8Array) return new Packet('bytes', Buffer.from(data), name);
    if (data instanceof Promise) throw badValue(`What ${owner} sends`, data, 'await before it');
    const json = JSON.stringify(data);
    if (json === undefined) throw badValue(`What ${owner} sends`, data, 'a string, bytes or a JSON value');
    return new Packet('json', json, name);
  }

  /** Undefined for what this release did not write. */
  static fromPayload(payload: string): Packet | undefined {
    try {
      const [format, kind, body, event] = JSON.parse(payload) as Stored;
      if (format !== 1 || typeof body !== 'string') return undefined;
      return new Packet(kind, kind === 'bytes' ? Buffer.from(body, 'base64') : body, event ?? undefined);
    } catch {
      return undefined;
    }
  }

  private constructor(kind: Kind, body: string | Buffer, event: string | undefined) {
    this.kind = kind;
    this.body = body;
    this.event = event;
  }

  /** What was sent, as a copy that is the caller's own. */
  get data(): unknown {
    if (typeof this.body !== 'string') return Buffer.from(this.body);
    return this.kind === 'json' ? JSON.parse(this.body) : this.body;
  }

  toPayload(): string {
    const { kind, body, event } = this;
    const stored: Stored = [1, kind, typeof body === 'string' ? body : body.toString('base64'), event];
    return JSON.stringify(stored);
  }
}

/** Refuses what would start another field of an event, or another header. */
export function oneLine(name: string, value: unknown): string {
  if (typeof value === 'string' && !/[\r\n\0]/.test(value)) return value;
  throw badValue(name, value, 'a string with no line break');
}
