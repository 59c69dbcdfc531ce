import type { Place } from './mistake.ts';

/** A stretch of a script that stands, letter for letter, on one line of a file. */
export interface Fragment extends Place {
  readonly start: number;
  readonly end: number;
  /** In Pug, the mixin calls that led here, the nearest first. */
  readonly via: readonly Place[];
}

/** The code of a file or a view, with the way back from an offset in it to a place. */
export class Script {
  code = '';
  readonly fragments: Fragment[] = [];
  /** The files that it was made of, since Pug joins several. */
  readonly files = new Set<string>();
  /** Calls of Pug mixins that are not defined. */
  readonly unknownMixins: { name: string; known: string[]; place: Place }[] = [];

  static ofSource(file: string, code: string): Script {
    const script = new Script();
    script.add(code, { file, line: 1, column: 1 });
    return script;
  }

  /** Adds code that is in no file. */
  glue(text: string): void {
    this.code += text;
  }

  add(text: string, { file, line, column }: Place, via: readonly Place[] = []): void {
    for (const [index, part] of text.split(/(?<=\n)/).entries()) {
      const start = this.code.length;
      this.code += part;
      const end = this.code.length;
      this.fragments.push({ file, line: line + index, column: index === 0 ? column : 1, start, end, via });
    }
  }

  /** Glue counts as the start of the fragment after it. */
  fragmentAt(offset: number): Fragment {
    return this.fragments[
      Math.min(
        firstIndex(this.fragments, ({ end }) => end > offset),
        this.fragments.length - 1,
      )
    ] as Fragment;
  }

  placeOf(offset: number): Place {
    const { file, line, column, start } = this.fragmentAt(offset);
    return { file, line, column: column + Math.max(0, offset - start) };
  }
}

/** A binary search, where all that pass `test` come last. Gives the length if none does. */
export function firstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}
