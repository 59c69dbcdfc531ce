import { execFileSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { inLSpace, LSpace, onSpan, span } from 'fastr/lspace';
import { describe, expect, onTestFinished, test } from 'vitest';
import { repository } from '../../../test/support/app.js';

const tracing = (trace, name) => (next) => {
  trace.push(`${name}(`);
  const result = next();
  trace.push(`)${name}`);
  return result;
};

describe('values', () => {
  test('follow awaits and timers, and stay out of the parent', async () => {
    const read = () => new Promise((resolve) => setTimeout(() => resolve(LSpace.get('user'))));
    const users = await Promise.all(
      ['ada', 'bo'].map((user) => LSpace.with({ user }, () => sleep(1).then(read))),
    );
    expect(users).toEqual(['ada', 'bo']);
    expect(LSpace.get('user')).toBeUndefined();
  });

  test('are looked up in live parents, and written to the current space', () => {
    const parent = new LSpace({ a: 1 }, null);
    const child = new LSpace({ b: undefined }, parent);
    parent.set('a', 2);
    parent.set('b', 'hidden');
    child.enter(() => LSpace.set('c', 3));
    child.set('c', 4);
    expect([child.get('a'), child.get('b'), child.get('c'), parent.get('c')]).toEqual([
      2,
      undefined,
      4,
      undefined,
    ]);
    expect(child.keys().sort()).toEqual(['a', 'b', 'c']);
    expect(child.hierarchy).toEqual([child, parent]);
    expect(LSpace.enter(child, () => LSpace.current)).toBe(child);
  });

  test("do not include Object's own members", () => {
    const space = new LSpace({}, null);
    space.set('__proto__', 'plain');
    expect([space.get('toString'), space.get('__proto__')]).toEqual([undefined, 'plain']);
  });

  test('are gone in a clean space', () => {
    expect(LSpace.update({ a: 1 }, () => LSpace.clean(() => [LSpace.keys(), LSpace.current.parent]))).toEqual(
      [[], null],
    );
  });

  test('can have a typed handle', () => {
    const user = LSpace.variable('user');
    const seen = user.with('ada', () => {
      const first = user.get();
      user.set('bo');
      return [first, LSpace.get('user')];
    });
    expect([...seen, user.get()]).toEqual(['ada', 'bo', undefined]);
  });

  test('go with a preserved function, which keeps its this and arguments', () => {
    const emitter = new EventEmitter();
    let seen;
    function listener(value) {
      seen = [LSpace.get('user'), this, value];
    }
    LSpace.with({ user: 'ada' }, () => emitter.on('event', LSpace.preserve(listener)));
    LSpace.with({ user: 'bo' }, () => emitter.emit('event', 7));
    expect(seen).toEqual(['ada', emitter, 7]);
  });

  test('go with the functions given to an inLSpace method', () => {
    class Queue {
      jobs = [];
      enqueue(label, job) {
        return this.jobs.push([label, job]);
      }
    }
    inLSpace(Queue.prototype, 'enqueue');
    const queue = new Queue();
    expect(LSpace.with({ user: 'ada' }, () => queue.enqueue('first', () => LSpace.get('user')))).toBe(1);
    expect(queue.jobs.map(([label, job]) => [label, job()])).toEqual([['first', 'ada']]);
    expect(() => inLSpace(Queue, 'enqueue')).toThrow('pass its prototype');
  });
});

describe('around filters', () => {
  test('run parents first, in the order added, and never twice, in any tree of spaces', () => {
    const nodes = fc.array(fc.record({ parent: fc.nat(), filters: fc.nat(3) }), {
      minLength: 1,
      maxLength: 12,
    });
    const property = fc.property(nodes, fc.array(fc.nat(), { maxLength: 6 }), (shape, visits) => {
      const trace = [];
      const tree = [];
      for (const [index, { parent, filters }] of shape.entries()) {
        const above = tree[parent % (index + 1)];
        const own = Array.from({ length: filters }, (_, number) => `${index}.${number}`);
        const space = new LSpace({}, above?.space ?? null);
        for (const name of own) space.aroundFilter(tracing(trace, name));
        tree.push({ space, names: [...(above?.names ?? []), ...own] });
      }
      const path = visits.map((visit) => tree[visit % tree.length]);
      const enter = ([first, ...rest]) => (first ? first.space.enter(() => enter(rest)) : 'result');
      const expected = [...new Set(path.flatMap(({ names }) => names))];

      expect(enter(path)).toBe('result');
      expect(trace).toEqual([
        ...expected.map((name) => `${name}(`),
        ...expected.reverse().map((name) => `)${name}`),
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('wrap each call of a wrapped function, but do not run again after an await', async () => {
    const trace = [];
    const space = new LSpace();
    space.aroundFilter(async (next) => {
      trace.push('in');
      await next();
      trace.push('out');
    });
    const result = await space.enter(async () => {
      await sleep(1);
      await LSpace.with({}, () => trace.push('child'));
      return 'result';
    });
    await space.wrap(() => trace.push('wrapped'))();
    expect([result, ...trace]).toEqual(['result', 'in', 'child', 'out', 'in', 'wrapped', 'out']);
  });

  test('rescue throws and rejections, from callbacks too', async () => {
    const space = new LSpace();
    space.enter(() => LSpace.rescue((error) => `rescued ${error.message}`));
    const fail = () => {
      throw new Error('this');
    };
    expect(space.enter(fail)).toBe('rescued this');
    expect(await space.enter(() => sleep(1).then(fail))).toBe('rescued this');
    expect(space.enter(() => LSpace.preserve(fail))()).toBe('rescued this');
  });

  test('wrap timers only after wrapTimers()', () => {
    const program = `
      import { LSpace } from 'fastr/lspace';
      const space = new LSpace();
      space.rescue((error) => console.log('rescued', error.message));
      process.once('uncaughtException', (error) => {
        console.log('uncaught', error.message);
        LSpace.wrapTimers();
        space.enter(() => setImmediate(() => { throw new Error('second'); }));
      });
      space.enter(() => setTimeout(() => { throw new Error('first'); }));`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: repository,
    });
    expect(String(output)).toBe('uncaught first\nrescued second\n');
  });
});

describe('spans', () => {
  test('form a tree across awaits, and keep what was thrown', async () => {
    const ended = [];
    onTestFinished(onSpan((node) => ended.push(node)));
    const error = new Error('no');
    const result = await span('page', { id: 1 }, async () => {
      await span('slow', () => sleep(1));
      await span('failing', () => Promise.reject(error)).catch(() => {});
      return span('quick', () => 'result');
    });
    const page = ended.at(-1);
    expect(result).toBe('result');
    expect(page).toMatchObject({ name: 'page', attributes: { id: 1 }, duration: expect.any(Number) });
    expect(page.children.map(({ name }) => name)).toEqual(['slow', 'failing', 'quick']);
    expect(page.children[1]).toMatchObject({ error, parent: page });
  });

  test('only call their function when nothing listens', () => {
    const promise = Promise.resolve();
    expect(span('free', () => promise)).toBe(promise);
  });
});

describe('a variable with carry', () => {
  const [team, plan] = ['team', 'plan'].map((name) => LSpace.variable(name, { carry: true }));

  test('is among the carried values while it is set, and nothing else is', () => {
    const carried = LSpace.with({ other: 1 }, () =>
      team.with(7, () => plan.with({ seats: [3] }, LSpace.carried)),
    );
    expect(JSON.stringify(carried)).toBe('{"plan":{"seats":[3]},"team":7}');
    expect(LSpace.carried()).toEqual({});
    expect(LSpace.with(carried, () => team.get())).toBe(7);
  });

  const circle = {};
  circle.self = circle;

  test.each([new Date(0), 1n, Number.NaN, [undefined], { at: new Map() }, circle, () => {}])(
    'refuses what JSON would change (%#)',
    (value) => {
      const message = 'The variable team is carried into jobs, and its value is not JSON.';
      expect(() => team.with(value, () => {})).toThrow(message);
      expect(() => LSpace.with({ team: value }, LSpace.carried)).toThrow(message);
    },
  );
});
