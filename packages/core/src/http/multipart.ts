import { createWriteStream, mkdtempSync, type WriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import type { BusboyConstructor, BusboyHeaders, BusboyInstance } from '@fastify/busboy';
import { HttpError } from '../support/errors.ts';
import { lazy } from '../support/lazy.ts';
import type { Limits } from '../support/limits.ts';
import { log } from '../support/log.ts';
import type { Exchange } from './exchange.ts';
import { ParamsBuilder, tooManyParams } from './params.ts';
import { receive, tooLarge } from './receive.ts';
import { Upload } from './upload.ts';

const busboy = lazy<BusboyConstructor>('@fastify/busboy');

/** Reads a multipart form into `request.body`, and gives a function that checks it against other limits. */
export async function readMultipart(exchange: Exchange): Promise<(limits: Limits) => void> {
  const form = new MultipartForm(exchange);
  await form.read();
  const buildWithin = (limits: Limits): void => {
    form.check(limits);
    const builder = new ParamsBuilder(limits);
    for (const [name, value] of form.parts) {
      const isEmptyFileInput = value instanceof Upload && value.name === '' && value.size === 0;
      if (!isEmptyFileInput) builder.add(name, value);
    }
    exchange.request.body = builder.params;
  };
  buildWithin(exchange.limits);
  return buildWithin;
}

class MultipartForm {
  readonly parts: [name: string, value: string | Upload][] = [];
  readonly #exchange: Exchange;
  readonly #files: { output: WriteStream; closed: Promise<void> }[] = [];
  #folder: string | undefined;
  #size = 0;
  #fieldBytes = 0;
  #namedFiles = 0;
  #refusal: unknown;
  #refuse: (error: unknown) => void = () => {};

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    exchange.onEnd(() => void this.#removeFiles());
  }

  read(): Promise<unknown> {
    const { req } = this.#exchange;
    const parser = this.#createParser();
    return new Promise((resolve, reject) => {
      this.#refuse = (error) => {
        this.#refusal ??= error;
        req.resume();
        reject(error);
      };
      parser.on('drain', () => req.resume());
      parser.on('finish', () => void Promise.all(this.#files.map(({ closed }) => closed)).then(resolve));
      receive(this.#exchange, 'upload', (chunk) => {
        if (this.#refusal) throw this.#refusal;
        this.#size += chunk.length;
        if (!parser.write(chunk)) req.pause();
      }).then(() => parser.end(), this.#refuse);
    });
  }

  check(limits: Limits): void {
    if (this.#size > limits.upload) throw tooLarge(limits, 'upload');
    if (this.#fieldBytes > limits.body) throw tooLarge(limits, 'body');
    if (this.#namedFiles > limits.files) {
      throw new HttpError(413, `The request has more than ${limits.files} files (limits.files).`);
    }
  }

  #createParser(): BusboyInstance {
    const { req, limits } = this.#exchange;
    let parser: BusboyInstance;
    try {
      parser = new (busboy())({
        headers: req.headers as BusboyHeaders,
        // busboy cuts a longer field short in silence, so it gets room for the one byte that is too many.
        limits: { fieldSize: limits.body + 1, parts: limits.params },
      });
    } catch {
      throw new HttpError(400, 'The multipart Content-Type has no boundary. Let the client set that header.');
    }
    parser.on('error', (error) => this.#refuse(malformed(error)));
    parser.on('partsLimit', () => this.#refuse(tooManyParams(limits)));
    parser.on('field', (name, value, _nameWasCut, wasCut) =>
      this.#take(name, () => {
        this.#fieldBytes += wasCut ? Infinity : Buffer.byteLength(name) + Buffer.byteLength(value);
        this.check(limits);
        return value;
      }),
    );
    parser.on('file', (name, content, fileName, _encoding, type) => {
      content.on('error', (error) => this.#refuse(malformed(error)));
      this.#take(name, () => this.#store(content, fileName, type));
    });
    return parser;
  }

  /** The parser calls from its own ticks, where a throw would be a stray error. */
  #take(name: string | undefined, read: () => string | Upload): void {
    if (this.#refusal) return;
    try {
      if (name === undefined) throw new HttpError(400, 'A part of the multipart body has no name.');
      this.parts.push([name, read()]);
    } catch (error) {
      this.#refuse(error);
    }
  }

  #store(content: Readable, fileName: string | undefined, type: string): Upload {
    const upload = new Upload(plainName(fileName ?? ''), type, '', this.#exchange.host.root);
    const open = (): WriteStream => {
      this.#namedFiles++;
      this.check(this.#exchange.limits);
      // mkdtemp makes a folder that only this user can enter.
      this.#folder ??= mkdtempSync(join(tmpdir(), 'fastr-upload-'));
      upload.path = join(this.#folder, String(this.#namedFiles));
      const output = createWriteStream(upload.path).on('error', this.#refuse);
      this.#files.push({ output, closed: new Promise((resolve) => output.on('close', resolve)) });
      return output.on('drain', () => content.resume());
    };

    // A file input that was left empty is sent with no name and no bytes, and must cost no file.
    let output = upload.name === '' ? undefined : open();
    content.on('data', (chunk: Buffer) => {
      if (this.#refusal || chunk.length === 0) return;
      try {
        output ??= open();
        upload.size += chunk.length;
        if (!output.write(chunk)) content.pause();
      } catch (error) {
        this.#refuse(error);
      }
    });
    content.on('end', () => output?.end());
    return upload;
  }

  async #removeFiles(): Promise<void> {
    this.#refusal ??= new Error('The request has ended.');
    if (!this.#folder) return;
    for (const { output } of this.#files) output.destroy();
    await Promise.all(this.#files.map(({ closed }) => closed));
    await rm(this.#folder, { recursive: true, force: true }).catch((error: unknown) =>
      log.warn('Could not remove an upload', error),
    );
  }
}

function malformed(error: unknown): HttpError {
  return new HttpError(400, `The multipart body is malformed: ${(error as Error).message}.`);
}

/** busboy has dropped any folder. macOS sends accents as separate marks, and browsers send `"` as `%22`. */
function plainName(fileName: string): string {
  const name = fileName.replace(/\p{Cc}/gu, '').replaceAll('%22', '"');
  return /^\.\.?$/.test(name) ? '' : name.normalize();
}
