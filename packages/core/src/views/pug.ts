import type * as Pug from 'pug';
import { exposedStatus } from '../support/errors.ts';
import { lazy } from '../support/lazy.ts';
import type { Engine, ViewFolder } from './engine.ts';

interface PugError extends Error {
  filename?: string;
  path?: string;
  line?: number;
  msg?: string;
}

// Pug puts the place and some lines of source before the message of an error that a template raises.
const PUG_PREAMBLE = /^(.+):(\d+)\n(?: {2}[ >] +\d+\| .*\n)+\n/;

const pug = lazy<typeof Pug>('pug');

export function pugEngine(folder: ViewFolder): Engine {
  return {
    compile(source, file) {
      let template: Pug.compileTemplate;
      try {
        template = pug().compile(source, { filename: file, basedir: folder.path });
      } catch (error) {
        const { filename = file, line, msg, message } = error as PugError;
        throw folder.blame(new SyntaxError(msg ?? message), filename, line);
      }
      return (locals) => {
        try {
          return template(locals);
        } catch (error) {
          const [preamble, where = file, line] = PUG_PREAMBLE.exec((error as PugError)?.message ?? '') ?? [];
          if (preamble === undefined) throw folder.blame(error, file, undefined);
          const raised = error as PugError;
          const { message, stack } = raised;
          raised.message = message.slice(preamble.length);
          raised.stack = stack?.replace(message, () => raised.message);
          throw exposedStatus(raised) ? raised : folder.blame(raised, where, Number(line));
        }
      };
    },
  };
}
