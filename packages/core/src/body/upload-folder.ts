import { createWriteStream, mkdtempSync, type WriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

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
