import fc from 'fast-check';

// The column types that each database commonly has, each with SQL literals such as another program would store.

const quoted = (text) => `'${String(text).replaceAll("'", "''")}'`;
const literals = (...texts) => fc.constantFrom(...texts).map(quoted);
const pad = (number, width) => String(number).padStart(width, '0');
const signed = (bits) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n).map(String);
const unsigned = (bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n).map(String);
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 }).map(quoted);
const decimal = (whole, places) =>
  fc
    .tuple(fc.bigInt(1n - 10n ** BigInt(whole), 10n ** BigInt(whole) - 1n), fc.nat(10 ** places - 1))
    .map(([before, after]) => `${before}.${pad(after, places)}`);

const text = textOf(...`aZ'"{},% é😀`);
const latin = textOf(...`aZ'é€ÿ`);
const double = fc.double({ min: -1e30, max: 1e30, noNaN: true }).map((n) => (Math.abs(n) < 1e-30 ? 0.1 : n));
const float = double.map((number) => number.toExponential());
const hex = (length) =>
  fc.uint8Array({ maxLength: length }).map((bytes) => Buffer.from(bytes).toString('hex'));
const blob = hex(4).map((digits) => `x'${digits}'`);
const uuid = fc.uuid().map(quoted);
const json = literals('{"a": [1, null, {"b": "é"}]}', '[[1], 2]', '"text"', '1.5', 'false');
const iso = fc
  .date({ min: new Date('1971-01-01Z'), max: new Date('2037-12-31Z'), noInvalidDate: true })
  .map((date) => date.toISOString());
const day = iso.map((time) => quoted(time.slice(0, 10)));
const seconds = iso.map((time) => quoted(time.slice(0, 19).replace('T', ' ')));
const micro = fc
  .tuple(iso, fc.nat(999))
  .map(([time, rest]) => time.slice(0, 23).replace('T', ' ') + pad(rest, 3));
const clock = micro.map((time) => quoted(time.slice(11)));
const interval = fc
  .tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -40, max: 40 }), decimal(7, 6))
  .map(([months, days, rest]) => quoted(`${months} months ${days} days ${rest} seconds`));

const POSTGRES_SCALARS = {
  smallint: signed(16),
  integer: signed(32),
  bigint: signed(64),
  real: float,
  'double precision': float,
  numeric: decimal(25, 6),
  'numeric(12, 2)': decimal(10, 2),
  money: decimal(6, 2),
  boolean: literals('t', 'f'),
  text,
  'varchar(8)': text,
  'char(8)': text,
  bytea: hex(4).map((digits) => quoted(`\\x${digits}`)),
  uuid,
  json,
  jsonb: json,
  date: day,
  timestamp: micro.map(quoted),
  timestamptz: micro.map((time) => quoted(`${time}+09`)),
  'timestamptz(0)': seconds,
  time: clock,
  timetz: literals('10:00:00.5+05:30', '23:59:59-08'),
  interval: fc.oneof(interval, literals('2 hours', '0')),
  inet: fc.oneof(fc.ipV4(), fc.ipV6()).map(quoted),
  cidr: literals('10.0.0.0/8', '2001:db8::/32'),
  macaddr: literals('08-00-2B-01-02-03'),
  'bit(4)': literals('0000', '1010'),
  'varbit(6)': literals('', '101'),
  point: fc.tuple(double, double).map((pair) => quoted(`(${pair})`)),
  circle: literals('<(1,2.5),3>'),
  box: literals('(1,2),(3,4)'),
  polygon: literals('((0,0),(1,1),(2,0))'),
  int4range: literals('[1,5]', 'empty'),
  tstzrange: literals('[2031-03-01 10:00+09,)'),
  tsvector: literals('fat cat:2'),
  xml: literals('<a b="c">é</a>'),
  mood: literals('sad', 'so so'),
};

const arrayOf = (type, element) =>
  fc
    .array(fc.option(element, { nil: 'null' }), { maxLength: 3 })
    .map((parts) => `array[${parts.map((part) => `(${part})::${type}`)}]::${type}[]`);

export const SAMPLES = {
  postgres: {
    ...POSTGRES_SCALARS,
    ...Object.fromEntries(
      Object.entries(POSTGRES_SCALARS).map(([type, element]) => [`${type}[]`, arrayOf(type, element)]),
    ),
    'date[][]': literals('{{2031-03-01,NULL},{infinity,2031-03-04}}'),
  },
  mysql: {
    tinyint: signed(8),
    'tinyint(1)': fc.constantFrom('0', '1'),
    smallint: signed(16),
    'mediumint unsigned': unsigned(24),
    int: signed(32),
    bigint: signed(64),
    'bigint unsigned': unsigned(64),
    float,
    double: float,
    'decimal(31, 6)': decimal(25, 6),
    'bit(1)': unsigned(1),
    'bit(12)': unsigned(12),
    'bit(64)': unsigned(64),
    'char(8)': text,
    'varchar(8)': text,
    'varchar(8) character set latin1': latin,
    'text character set utf8mb3': latin,
    longtext: text,
    "enum('sad', 'so so')": literals('sad', 'so so'),
    "set('a', 'b')": literals('', 'b,a'),
    'binary(4)': blob,
    'varbinary(4)': blob,
    blob,
    json,
    date: day,
    datetime: seconds,
    'datetime(6)': micro.map(quoted),
    'timestamp(6) null': micro.map(quoted),
    time: literals('-838:59:59', '10:00'),
    'time(6)': clock,
    year: literals(1901, 2155),
  },
  sqlite: {
    integer: signed(64),
    tinyint: signed(64),
    real: float,
    numeric: decimal(8, 4),
    'decimal(12, 2)': decimal(10, 2),
    boolean: fc.constantFrom('0', '1'),
    text,
    'varchar(8)': text,
    blob,
    uuid,
    json,
    date: day,
    datetime: fc.oneof(seconds, micro.map(quoted), iso.map(quoted)),
    timestamp: seconds,
    time: clock,
    '': fc.oneof(signed(32), text, blob),
  },
};
