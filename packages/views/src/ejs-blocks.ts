interface Brace {
  readonly line: number;
  readonly indent: number;
}

const CODE_TAG = /<%(?![#%]).*?%>/gs;
// Strings and comments are matched only so that the braces in them are passed over.
const TOKEN = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\/[^\n]*|\/\*.*?\*\/|[{}]/gs;

/**
 * For a view that does not compile: the brace that has no partner, if there is one. The compiler notices only at the end
 * of the file, and by nesting alone it would always be the outermost, so indentation decides.
 */
export function unpairedBrace(source: string): { line: number; message: string } | undefined {
  const open: Brace[] = [];
  let suspect: Brace | undefined;
  for (const { token, ...brace } of bracesIn(source)) {
    if (token === '{') {
      open.push(brace);
      continue;
    }
    const partner = open.pop();
    if (!partner)
      return { line: brace.line, message: 'This } closes no block. Remove it, or add the { that it is for.' };
    if (partner.indent > brace.indent) suspect ??= partner;
  }
  const last = open.at(-1);
  return (
    last && {
      line: (suspect ?? last).line,
      message: 'The block that opens here is never closed. Add its <% } %>.',
    }
  );
}

function* bracesIn(source: string): Generator<Brace & { token: string }> {
  const lines = source.split('\n');
  let [line, lineEnd] = [0, -1];
  for (const tag of source.matchAll(CODE_TAG)) {
    for (const { 0: token, index } of tag[0].matchAll(TOKEN)) {
      while (lineEnd < tag.index + index) lineEnd += (lines[line++] as string).length + 1;
      if (token.length === 1) yield { token, line, indent: (lines[line - 1] as string).search(/\S/) };
    }
  }
}
