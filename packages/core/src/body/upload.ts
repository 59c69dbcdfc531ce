import { createReadStream, createWriteStream, mkdtempSync, type WriteStream } from 'node:fs';
import { copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';

/** A file from a multipart form. It waits in a temporary file, which goes when the request ends. */
export class Upload {
  /** The client's name for it, with no folder part, or else `upload`. It is the client's word, as `type` is. */
  readonly name: string;
  readonly type: string;
  /** The name of the form's field, as it was sent: `photos`, or `post[photos][]`. */
  readonly field: string;
  size = 0;
  /** Where the file is now. */
  path: string;
  readonly #appRoot: string;

  constructor(name: string, type: string, path: string, appRoot: string, field = '') {
    this.name = name;
    this.type = type;
    this.field = field;
    this.path = path;
    this.#appRoot = appRoot;
  }

  stream(): Readable {
    return createReadStream(this.path);
  }

  /**
   * Keeps the file, making any missing folders and replacing a file that is there.
   *
   * @example
   * await upload.moveTo(`storage/avatars/${user.id}.png`); // relative to the app's root
   */
  async moveTo(destination: string): Promise<void> {
    const target = resolve(this.#appRoot, destination);
    await mkdir(dirname(target), { recursive: true });
    try {
      await rename(this.path, target);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
      await copyFile(this.path, target);
      await rm(this.path);
    }
    this.path = target;
  }

  /** Leaves out `path`, so that params sent back to a client tell nothing of the server's disk. */
  toJSON(): { name: string; type: string; size: number } {
    return { name: this.name, type: this.type, size: this.size };
  }
}

/** The temporary files of one request, in a folder that only this user can enter. */
export class UploadFolder {
  readonly #files: { output: WriteStream; closed: Promise<void> }[] = [];
  #path: string | undefined;

  create(): WriteStream {
    this.#path ??= mkdtempSync(join(tmpdir(), 'fastr-upload-'));
    const output = createWriteStream(join(this.#path, String(this.#files.length)));
    this.#files.push({ output, closed: new Promise((resolve) => output.on('close', resolve)) });
    return output;
  }

  closed(): Promise<unknown> {
    return Promise.all(this.#files.map(({ closed }) => closed));
  }

  async remove(): Promise<void> {
    if (!this.#path) return;
    for (const { output } of this.#files) output.destroy();
    await this.closed();
    await rm(this.#path, { recursive: true, force: true });
  }
}
