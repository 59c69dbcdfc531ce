import assert from 'node:assert/strict';
import fc from 'fast-check';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=XX';

/** Strings made of the pieces that matter to a parser, which plain random text would seldom hit. */
const madeOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  madeOf([...'a1%+&=/\\.?#;" é€🐢\r\n\0', '%2F', '%25', '..'], 5),
);
const key = fc
  .oneof(text, fc.constantFrom('a', 'b', '0', 'constructor', 'toString', 'length'))
  .filter((name) => /^[^[\]]+$/.test(name) && name !== '__proto__');
const objectOf = (value) => fc.dictionary(key, value, { minKeys: 1, maxKeys: 3, noNullPrototype: true });
const flat = fc.oneof(text, fc.array(text, { minLength: 1, maxLength: 3 }));
const tree = objectOf(fc.oneof(flat, objectOf(fc.oneof(flat, objectOf(flat)))));

function pairsOf(name, value) {
  if (typeof value === 'string') return [[name, value]];
  if (Array.isArray(value)) return value.map((item) => [`${name}[]`, item]);
  return Object.entries(value).flatMap(([inner, item]) => pairsOf(name ? `${name}[${inner}]` : inner, item));
}

function cut(body, places) {
  const bytes = Buffer.from(body);
  const ends = [...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}

const cuts = fc.array(fc.nat(999), { maxLength: 8 });
const answerOf = ({ status, text }) => (status === 200 ? JSON.parse(text) : assert.fail(text));

const typed = madeOf(
  [...'ab14F%%%+=&&', '%25', '%26', '%2B', '%41', '%C3%A9', '%c3', '%E2%82', '%EF%BB%BF'],
  12,
);

const FORM_NOISE = [
  ...'ab0[]=&%+é',
  '[]',
  '[a]',
  '][',
  '%5B',
  '%E9',
  '__proto__',
  '[__proto__]',
  'constructor',
  '[prototype]',
  '_method',
];
const JSON_NOISE = [
  ...'{}[],:"\\1',
  '"a"',
  '"a":',
  '{"__proto__":',
  '{"\\u005f_proto__":',
  '{"a":1}',
  'null',
  '\uFEFF',
];
const PART_NOISE = [
  ...['--XX\r\n', '\r\n--XX\r\n', '\r\n--XX--', '\r\n--XX', '\r\n\r\n', '\r\n', '-', 'x', '"', '\\', ';'],
  ...['--XX\r\nContent-Disposition: form-data; name="a"', '; name="a[b]"', '; filename="f"', '; filename=""'],
  ...["; filename*=x''%", '\r\nContent-Type: text/plain; charset=utf-16'],
];
const noise = fc.oneof(
  fc.tuple(fc.constantFrom(FORM, `${FORM}; charset=gbk`), madeOf(FORM_NOISE, 16)),
  fc.tuple(fc.constant('application/json'), madeOf(JSON_NOISE, 8)),
  fc.tuple(
    fc.constant(MULTIPART),
    madeOf(PART_NOISE, 10).map((middle) => `--XX\r\n${middle}\r\n--XX--`),
  ),
  fc.tuple(fc.constant(MULTIPART), madeOf(PART_NOISE, 10)),
  fc.tuple(fc.constantFrom(FORM, 'text/plain', 'application/json'), fc.uint8Array()),
);

const content = madeOf(['a', '€', '\r', '\n', '\r\n', '-', '--', '\r\n--', '\r\n--X', '\r\n\r\n'], 5);
const part = fc.record({ isFile: fc.integer({ min: 0, max: 4 }).map((roll) => roll === 0), content });

const segment = fc.oneof(
  fc.constantFrom(
    'a',
    'd',
    's',
    '.s',
    '..',
    '.',
    '',
    'back',
    'out',
    'hidden',
    'public',
    'public-old',
    '.well-known',
  ),
  madeOf(
    ['a', 'd', 's', '.', '..', '%2e', '%2F', '%5C', '\\', '%00', '%252e', '%C0%AE', '%EF%BC%8E', ';', '%'],
    4,
  ),
);

/** By name, each a function of the running subject. */
export const properties = {
  'params come back as they were encoded, from a query or a form': ({ send }) =>
    fc.asyncProperty(tree, fc.boolean(), cuts, async (params, isQuery, places) => {
      const encoded = String(new URLSearchParams(pairsOf('', params)));
      const reply = isQuery ? send(`/echo?${encoded}`) : send('/echo', FORM, ...cut(encoded, places));
      assert.deepEqual(answerOf(await reply), params);
    }),

  'a query or form is read as URLSearchParams reads it, but a form loses no bytes': ({ send }) =>
    fc.asyncProperty(typed, async (encoded) => {
      const pairs = [...new URLSearchParams(encoded)];
      const expected = Object.fromEntries(pairs.filter(([name]) => name !== ''));
      assert.deepEqual(answerOf(await send(`/echo?${encoded}`)), expected);
      const form = await send('/echo', FORM, encoded);
      if (pairs.join().includes('\uFFFD')) assert.equal(form.status, 400);
      else assert.deepEqual(answerOf(form), expected);
    }),

  'multipart content comes back whole, however it is cut': ({ send }) =>
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 3 }), cuts, async (parts, places) => {
      const written = parts.map(
        ({ isFile, content }) =>
          `--XX\r\nContent-Disposition: form-data; name="a[]"${isFile ? '; filename="é"' : ''}\r\n\r\n${content}\r\n`,
      );
      const reply = await send('/echo', MULTIPART, ...cut(`${written.join('')}--XX--\r\n`, places));
      const expected = parts.map(({ isFile, content }) => (isFile ? { name: 'é', text: content } : content));
      assert.deepEqual(answerOf(reply), { a: expected });
    }),

  'no body gives a 500, hangs or reaches a prototype': ({ send }) =>
    fc.asyncProperty(noise, cuts, async ([type, body], places) => {
      const { status, text } = await send('/echo', type, ...cut(body, places));
      assert.ok([200, 400, 415].includes(status), text);
      if (status === 200)
        JSON.parse(text, (name, value) => (name === '__proto__' ? assert.fail(text) : value));
      assert.deepEqual([Object.keys(Object.prototype), Object.keys(Array.prototype)], [[], []]);
    }),

  'what path() makes is routed back to its action and values': ({ send }) =>
    fc.asyncProperty(
      fc.constantFrom('one', 'two', 'rest', 'digits'),
      fc.record({ a: fc.oneof(text, fc.nat().map(String)), b: text, more: tree }, { noNullPrototype: true }),
      async (action, values) => {
        const path = answerOf(await send('/link', 'application/json', JSON.stringify({ action, values })));
        // path() refuses what a browser would rewrite, and what the route would not take.
        if (path === null) {
          const segments = [values.a, ...({ two: [values.b], rest: values.b.split('/') }[action] ?? [])];
          assert.ok(
            segments.some((one) => /^\.{0,2}$/.test(one)) || (action === 'digits' && /\D/.test(values.a)),
          );
          return;
        }
        const { pathname, search } = new URL(path, 'http://localhost');
        assert.deepEqual(answerOf(await send(pathname + search)), [action, values]);
      },
    ),

  'no path leads out of public/ or to a dotfile': ({ send }) =>
    fc.asyncProperty(fc.array(segment, { minLength: 1, maxLength: 4 }), async (segments) => {
      const path = `/${segments.join('/')}`;
      const { status, text } = await send(path);
      if (['/a', '/d/a', '/.well-known/a'].includes(path)) assert.equal(status, 200);
      assert.ok(status === 200 ? text === 'PUBLIC' : status === 400 || status === 404, text);
    }),

  'a sealed value opens only unchanged and for its purpose': ({ app }) =>
    fc.asyncProperty(
      fc.jsonValue({ maxDepth: 2 }),
      key,
      key,
      fc.nat(),
      fc.nat(2),
      fc.string({ maxLength: 2 }),
      async (value, purpose, other, place, removed, added) => {
        const sealed = app.seal(value, purpose);
        assert.equal(JSON.stringify(app.unseal(sealed, purpose)), JSON.stringify(value));
        if (other !== purpose) assert.equal(app.unseal(sealed, other), undefined);
        const at = place % (sealed.length + 1);
        const changed = sealed.slice(0, at) + added + sealed.slice(at + removed);
        if (changed !== sealed) assert.equal(app.unseal(changed, purpose), undefined);
      },
    ),
};
