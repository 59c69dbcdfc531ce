import type { Locals } from './engine.ts';

const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** A copy of `locals` with `more`. Plugins' members are in its prototype. */
export function extended(locals: Locals, more: Locals | undefined): Locals {
  return Object.assign(Object.create(Object.getPrototypeOf(locals)), locals, more);
}

/** Every word of `code` that could be a variable. One too many does no harm. */
export function variablesIn(code: string): string[] {
  return [...new Set(code.match(NAME))].filter((name) => {
    try {
      new Function(`var ${name};`);
      return true;
    } catch {
      return false;
    }
  });
}
