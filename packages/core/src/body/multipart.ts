import type { WriteStream } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { lazy } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { parametersOf } from '../http/media-types.ts';
import { costOfParams } from '../http/memory.ts';
import { ParamsBuilder, tooManyParams } from '../http/params.ts';
import { HttpError } from '../support/http-error.ts';
import { type Limits, tooLarge } from '../support/limits.ts';
import { decodeText } from './charsets.ts';
import { nameless, type PartHeaders, readPartHeaders } from './part-headers.ts';
import { Upload, UploadFolder } from './upload.ts';

// Only its splitter: the layer above drops a part it cannot read, and patches text it cannot decode, in silence.
const busboy = lazy<{ Dicer: new (options: { boundary: string }) => Writable }>('@fastify/busboy');

// What a part keeps on the heap besides its name and its text.
const PART_BYTES = 2048;

/** Where a part's content goes. */
interface Sink {
  write(chunk: Buffer): void;
  end(): void;
}

/** Reads a multipart form into `request.body`, and gives a function that checks it against other limits. */
export async function readMultipart(exchange: Exchange): Promise<(limits: Limits) => void> {
  const form = new MultipartForm(exchange);
  await form.read();
  const { request } = exchange;
  const uploads = form.parts.filter(({ value }) => value instanceof Upload);
  // An input with `multiple` often lacks the brackets, and the last value alone would lose its other files.
  const crowded = new Set(
    uploads
      .map(({ name }) => name)
      .filter((name, index, names) => !name.includes('[]') && names.indexOf(name) < index),
  );
  const buildWithin = (limits: Limits): void => {
    form.check(limits);
    const builder = new ParamsBuilder(limits);
    for (const { name, value } of form.parts) {
      if (!crowded.has(name) && value !== undefined) builder.add(name, value);
      else if (value instanceof Upload) builder.add(`${name}[]`, value);
    }
    request.body = builder.params;
  };
  buildWithin(exchange.limits);
  request.files = uploads.map(({ value }) => value as Upload);
  return buildWithin;
}

class MultipartForm {
  /** A file input that was left empty never gets a value. */
  readonly parts: { name: string; value?: string | Upload }[] = [];
  readonly #exchange: Exchange;
  readonly #folder = new UploadFolder();
  readonly #partsEnded: Promise<void>[] = [];
  #size = 0;
  #textBytes = 0;
  #files = 0;
  #refusal: unknown;
  #refuse: (error: unknown) => void = () => {};

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    exchange.onEnd(() => {
      this.#refusal ??= new Error('The request has ended.');
      this.#folder.remove().catch((error: unknown) => exchange.log.warn('Could not remove an upload', error));
    });
  }

  read(): Promise<unknown> {
    const { wire } = this.#exchange;
    const splitter = this.#createSplitter();
    return new Promise((resolve, reject) => {
      this.#refuse = (error) => {
        this.#refusal ??= error;
        wire.resumeBody();
        reject(error);
      };
      const split = new Promise((done) => splitter.on('finish', done));
      const received = wire.receiveBody(this.#exchange, 'upload', (chunk) => {
        if (this.#refusal) throw this.#refusal;
        this.#size += chunk.length;
        if (!splitter.write(chunk)) wire.pauseBody();
      });
      Promise.all([received.then(() => splitter.end()), split])
        .then(() => Promise.all(this.#partsEnded))
        .then(() => this.#folder.closed())
        .then(resolve, this.#refuse);
    });
  }

  check(limits: Limits): void {
    if (this.#size > limits.upload) throw tooLarge(limits, 'upload');
    if (this.#textBytes > limits.body) throw tooLarge(limits, 'body');
    if (this.#partsEnded.length > limits.params) throw tooManyParams(limits);
    if (this.#files > limits.files) {
      throw new HttpError(413, `The request has more than ${limits.files} files (limits.files).`);
    }
  }

  #createSplitter(): Writable {
    const { wire } = this.#exchange;
    const boundary = parametersOf(wire.headers['content-type'] ?? '').get('boundary');
    // RFC 2046 allows 70 characters, and the splitter 252.
    if (!boundary || Buffer.byteLength(boundary) > 200) {
      const problem = 'The multipart Content-Type has no boundary of 1 to 200 characters.';
      throw new HttpError(400, `${problem} Let the client set that header.`);
    }
    return new (busboy().Dicer)({ boundary })
      .on('drain', () => wire.resumeBody())
      .on('error', () => this.#refuse(unfinished()))
      .on('part', (part: Readable) => this.#readPart(part));
  }

  #readPart(part: Readable): void {
    let sink: Sink | undefined;
    this.#partsEnded.push(new Promise((resolve) => part.on('end', resolve)));
    part.on('error', () => this.#refuse(unfinished()));
    part.on('header', (headers) =>
      this.#step(() => {
        const read = readPartHeaders(headers);
        this.#countText(Buffer.byteLength(read.name + (read.fileName ?? '')));
        this.#exchange.memory.charge(PART_BYTES + costOfParams(read.name));
        sink = read.fileName === undefined ? this.#field(read) : this.#file(read, part);
      }),
    );
    part.on('data', (chunk: Buffer) => this.#step(() => sink?.write(chunk)));
    part.on('end', () => this.#step(() => (sink ? sink.end() : this.#refuse(nameless()))));
  }

  /** The splitter calls from its own ticks, where a throw would be a stray error. */
  #step(work: () => void): void {
    try {
      if (!this.#refusal) work();
    } catch (error) {
      this.#refuse(error);
    }
  }

  #countText(bytes: number): void {
    this.#textBytes += bytes;
    this.check(this.#exchange.limits);
    this.#exchange.memory.charge(bytes * 3);
  }

  #field({ name, charset }: PartHeaders): Sink {
    const entry: this['parts'][number] = { name };
    const chunks: Buffer[] = [];
    this.parts.push(entry);
    return {
      write: (chunk) => {
        this.#countText(chunk.length);
        chunks.push(chunk);
      },
      end: () => {
        entry.value = decodeText(Buffer.concat(chunks.splice(0)), charset);
      },
    };
  }

  #file({ name, fileName = '', type }: PartHeaders, part: Readable): Sink {
    const entry: this['parts'][number] = { name };
    const upload = new Upload(fileName || 'upload', type, '', this.#exchange.runtime.root, name);
    const open = (): WriteStream => {
      this.#files++;
      this.check(this.#exchange.limits);
      const opened = this.#folder.create();
      upload.path = String(opened.path);
      entry.value = upload;
      return opened.on('error', this.#refuse).on('drain', () => part.resume());
    };
    // A file input that was left empty is sent with no name and no bytes, and must cost no file.
    let output = fileName === '' ? undefined : open();
    this.parts.push(entry);
    return {
      write: (chunk) => {
        output ??= open();
        upload.size += chunk.length;
        if (!output.write(chunk)) part.pause();
      },
      end: () => output?.end(),
    };
  }
}

function unfinished(): HttpError {
  return new HttpError(400, 'The multipart body is malformed: it ends before its closing boundary.');
}
