import type { Node } from 'oxc-parser';
import type { Rendering } from './inline-views.ts';
import type { Mistake } from './mistake.ts';
import type { Tree } from './syntax.ts';

/** What an error in a piece of the shadow copy is about. */
export type Origin =
  /** A stretch of a view, whose own pieces are the same for every caller. */
  | { readonly kind: 'view'; readonly rendering: Rendering; readonly pieces: readonly Piece[] }
  /** A view's own code, from `offset` on. */
  | { readonly kind: 'code'; readonly offset: number }
  /** The look-up of a name that a view reads. */
  | { readonly kind: 'local'; readonly name: string; readonly uses: readonly Node[] }
  /** A call of the prelude that tests `node`. */
  | { readonly kind: 'check'; readonly tree: Tree; readonly node: Node }
  /** A model's `declare`, with the mistake for each kind of fault. */
  | { readonly kind: 'column'; mistakeFor(fault: string, detail: string): Mistake };

/** Errors in a piece with no origin are dropped. */
export interface Piece {
  readonly text: string;
  readonly origin?: Origin;
}

export type Text = string | readonly Piece[];

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: Text;
  /** At one offset: inner nodes close, outer ones close, outer ones open, inner ones open, and text is replaced. */
  readonly order: readonly [stage: number, size: number, turn: number];
}

export function piecesOf(...texts: Text[]): Piece[] {
  return texts.flatMap((text) => (typeof text === 'string' ? { text } : text));
}

/** Changes to a text, by the offsets of the original. */
export class Rewrite {
  readonly #code: string;
  readonly #edits: Edit[] = [];

  constructor(code: string) {
    this.#code = code;
  }

  /** Of two wrappings of one node, the earlier is the outer. */
  wrap({ start, end }: { start: number; end: number }, before: Text, after: Text): void {
    const turn = this.#edits.length;
    this.#edits.push(
      { start, end: start, text: before, order: [1, start - end, turn] },
      { start: end, end, text: after, order: [0, end - start, -turn] },
    );
  }

  insert(offset: number, text: Text): void {
    this.#edits.push({ start: offset, end: offset, text, order: [0, Infinity, this.#edits.length] });
  }

  replace({ start, end }: { start: number; end: number }, text: Text): void {
    this.#edits.push({ start, end, text, order: [2, 0, 0] });
  }

  /** `originOf` gives the origin of what is kept from an offset on. */
  pieces(originOf?: (offset: number) => Origin): Piece[] {
    const edits = this.#edits.toSorted(
      (a, b) =>
        a.start - b.start || a.order[0] - b.order[0] || a.order[1] - b.order[1] || a.order[2] - b.order[2],
    );
    const texts: Text[] = [];
    let done = 0;
    const keep = (end: number): void => {
      if (end > done) texts.push([{ text: this.#code.slice(done, end), origin: originOf?.(done) }]);
    };
    for (const { start, end, text } of edits) {
      keep(start);
      texts.push(text);
      done = Math.max(done, end);
    }
    keep(this.#code.length);
    return texts.flatMap((text) => piecesOf(text));
  }
}
