import { createReadStream } from 'node:fs';
import { copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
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
