import { describe, FastrError } from '#common';

export interface Segment {
  readonly kind: 'literal' | 'variable' | 'glob';
  /** A literal's decoded text, or the name of a variable. */
  readonly text: string;
}

const NAME = /^[\p{L}_][\p{L}\d_]*$/u;

export function parsePattern(pattern: string): Segment[] {
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_BAD_ROUTE', `The route ${describe(pattern)} ${problem}.`, fix);
  const parts = pattern.split('/').filter((part) => part !== '');
  const names = new Set<string>();

  return parts.map((part, index) => {
    if (!part.startsWith(':') && !part.startsWith('*')) {
      if (/[?#]/.test(part)) throw refuse('has a query or a fragment', 'Give the path alone.');
      return { kind: 'literal', text: decodeLiteral(part).normalize() };
    }
    const name = part.slice(1);
    if (!NAME.test(name) || name === '__proto__') {
      throw refuse(`has the variable ${part}`, 'A variable is a name that fills a segment: /:id or /*path.');
    }
    if (names.has(name)) throw refuse(`has ${part} twice`, 'Give each variable its own name.');
    if (part.startsWith('*') && index < parts.length - 1) {
      throw refuse(`goes on after ${part}`, 'Put the * variable last.');
    }
    names.add(name);
    return { kind: part.startsWith(':') ? 'variable' : 'glob', text: name };
  });
}

export function variablesOf(segments: readonly Segment[]): string[] {
  return segments.filter(({ kind }) => kind !== 'literal').map(({ text }) => text);
}

export function joinPatterns(...parts: string[]): string {
  return `/${parts.join('/').split('/').filter(Boolean).join('/')}`;
}

/** A copy of `test` that must match a whole value, and keeps no state between requests. */
export function wholeMatch(test: RegExp): RegExp {
  return new RegExp(`^(?:${test.source})$`, test.flags.replace(/[gym]/g, ''));
}

function decodeLiteral(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
