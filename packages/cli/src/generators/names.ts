import { Controller } from 'fastr';
import { camelCase, FastrError, pluralOf, plurals, snakeCase } from '#common';

const WORDS = /^\p{L}[\p{L}\p{M}\d]*(?:[ _-][\p{L}\p{M}\d]+)*$/u;
// PostgreSQL cuts an identifier at 63 bytes, and a name still gains endings such as `_id`.
const LONGEST_BYTES = 56;

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
// What generated controllers, views and tests already call something else.
const IN_USE = `app asset attributes block body choices content create destroy edit errors expect field flash form href include index
  currentUser listParams live locals paginate pug refresh response results saved self show test title typed update userId value values vars visitor`;
const TAKEN_VARIABLES = new Set(`${KEYWORDS} ${IN_USE}`.split(/\s+/));

export function badName(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_NAME', problem, fix);
}

/** `BlogPost`, `blog-post` and `blog post` all become `blog_post`. */
export function toSnake(given: string, kind: string): string {
  const text = given.normalize();
  if (!WORDS.test(text)) {
    const fix = 'Start with a letter, and use only letters, digits and single _ or - between words.';
    throw badName(`${JSON.stringify(given.slice(0, 80))} cannot be the name of ${kind}.`, fix);
  }
  const snake = snakeCase(text).replace(/[ -]/g, '_');
  if (Buffer.byteLength(snake) <= LONGEST_BYTES) return snake;
  throw badName(`The name ${snake.slice(0, 30)}… is too long.`, `Keep it to ${LONGEST_BYTES} bytes.`);
}

function humanize(snake: string): string {
  return snake.replaceAll('_', ' ').replace(/^./u, (letter) => letter.toUpperCase());
}

/** One name, in each spelling that generated code needs. */
export class Name {
  readonly snake: string;
  /** `'admin/'` for `Admin/User`, else empty. */
  readonly folder: string;

  constructor(snake: string, folder = '') {
    this.snake = snake;
    this.folder = folder;
  }

  /** `suffix` is dropped where it was typed: `PostsController` names the same controller as `Posts`. */
  static parse(given: string, kind: string, suffix?: string): Name {
    const parts = given.split(/\/|::/).map((part) => toSnake(part, kind));
    const last = parts.pop() as string;
    const snake = suffix ? last.replace(new RegExp(`_${suffix}$`), '') : last;
    return new Name(snake, parts.map((part) => `${part}/`).join(''));
  }

  /** For the kinds that have no folders. */
  static parseFlat(given: string, kind: string, suffix?: string): Name {
    const name = Name.parse(given, kind, suffix);
    if (name.folder === '') return name;
    throw badName(`The name of ${kind} cannot have a folder.`, `Use ${name.flat.pascal}.`);
  }

  get path(): string {
    return this.folder + this.snake;
  }

  /** With its folder as part of it: `admin_user` for `Admin/User`. */
  get flat(): Name {
    return new Name(this.path.replaceAll('/', '_'));
  }

  get camel(): string {
    return camelCase(this.snake);
  }

  get pascal(): string {
    return camelCase(`_${this.snake}`);
  }

  get words(): string {
    return this.snake.replaceAll('_', ' ');
  }

  get title(): string {
    return humanize(this.snake);
  }

  /** `a post`, `an item`. */
  get one(): string {
    return `${/^(?!us[eu]|uni|eu|one\b)[aeiou]/.test(this.snake) ? 'an' : 'a'} ${this.words}`;
  }

  /** What leads from a file of this name back to the folder of its kind. */
  get up(): string {
    return this.folder.replace(/[^/]+/g, '..');
  }

  get plural(): Name {
    return new Name(pluralOf(this.snake), this.folder);
  }

  get singular(): Name {
    return new Name(
      this.snake.replace(/[^_]+$/, (word) => plurals().singular(word) || word),
      this.folder,
    );
  }

  /** `package` cannot be a variable, so a Package is a `packageRecord`. */
  get variable(): string {
    return this.variableOr('Record');
  }

  variableOr(ending: string): string {
    const { camel } = this;
    const isTaken = TAKEN_VARIABLES.has(camel) || camel in Controller.prototype || camel === this.pascal;
    return isTaken ? camel + ending : camel;
  }
}
