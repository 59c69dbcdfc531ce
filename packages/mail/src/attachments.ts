import { badMail } from './address.ts';

export interface Attachment {
  readonly name: string;
  readonly content: string | Buffer;
  readonly type: string | undefined;
  readonly cid?: string | undefined;
}

export const MEDIA_TYPE = /^[\w.+-]{1,127}\/[\w!#$&^.+-]{1,127} *(;[ -~]{0,500})?$/;
const CID = /^(?=.{1,200}$)[\w-]+(\.[\w-]+)*(@[\w-]+(\.[\w-]+)*)?$/;
const CID_URL = /(?<=["'=(]\s{0,9})cid:([\w.@-]+)/gi;

const snapshots = new WeakMap<Uint8Array, WeakRef<Buffer>>();

export function attachmentsOf(attachments: unknown): Attachment[] {
  const fix =
    'Give a list of { name, content, type, cid }, with a string or bytes as content: never a path or a URL.';
  if (!Array.isArray(attachments)) throw badMail('attachments', attachments, fix);
  const cids = new Set<string>();
  return attachments.map((attachment) => {
    const { name, content, type, cid, ...others } = Object(attachment);
    const hasContent = typeof content === 'string' || content instanceof Uint8Array;
    if (typeof name !== 'string' || !hasContent || Object.keys(others).length > 0)
      throw badMail('attachment', { name, type, ...others }, fix);
    if (type !== undefined && !(typeof type === 'string' && MEDIA_TYPE.test(type)))
      throw badMail("attachment's type", type, "Use one such as 'text/csv', or leave it out.");
    if (cid !== undefined && !(typeof cid === 'string' && CID.test(cid) && !cids.has(cid)))
      throw badMail(
        "attachment's cid",
        cid,
        "Give each its own, of letters, digits, _ and -, such as 'logo'.",
      );
    cids.add(cid);
    const isText = typeof content === 'string';
    return {
      name: name.replace(/\p{Cc}+/gu, ' '),
      content: isText ? content : snapshotOf(content),
      // A string is sent in UTF-8, whatever its type says.
      type: isText ? type?.replace(/; *charset=[^;]*/gi, '; charset=utf-8') : type,
      cid,
    };
  });
}

export function bytesIn(attachments: readonly Attachment[]): number {
  return attachments.reduce((sum, { content }) => sum + Buffer.byteLength(content), 0);
}

export function bytesOf({ content }: Attachment): Buffer {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

/** Puts `urlOf` an attachment wherever the HTML has its `cid:` URL. */
export function linkInline(
  html: string | undefined,
  attachments: readonly Attachment[],
  urlOf: (attachment: Attachment) => string,
): string | undefined {
  const inline = new Map(attachments.flatMap((one) => (one.cid ? [[one.cid, one] as const] : [])));
  if (inline.size === 0) return html;
  return html?.replace(CID_URL, (url, cid) => {
    const attachment = inline.get(cid);
    return attachment ? urlOf(attachment) : url;
  });
}

/** The caller may reuse its bytes while the mail waits. One file that goes to many people is still copied only once. */
function snapshotOf(bytes: Uint8Array): Buffer {
  const known = snapshots.get(bytes)?.deref();
  if (known?.equals(bytes)) return known;
  const copy = Buffer.from(bytes);
  snapshots.set(bytes, new WeakRef(copy));
  return copy;
}
