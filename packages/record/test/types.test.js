import { expect, test } from 'vitest';
import { typeErrorsIn } from './type-errors.js';

const models = `import { Model } from 'fastr/record';
export class User extends Model {
  static {
    this.hidden = ['username'];
    this.hasMany('posts', () => Post);
    this.beforeSave('greet', (user) => user.username.trim());
  }
  declare id: number;
  declare username: string;
  declare age: number | null;
  declare active: boolean;
  declare role: 'admin' | 'guest';
  declare settings: { theme: string };
  declare createdAt: Date;
  declare posts?: Post[];
  greet() { return this.update({ active: true }); }
  static adults() { return this.where({ age: 18 }); }
}
export class Post extends Model {
  static { this.belongsTo('user', () => User); }
  declare id: number;
  declare title: string;
  declare user?: User | null;
}
export class Legacy extends Model {}
`;

const header = `import { contains, db, gte, isNull, oneOf, type Query, type Schema, transaction } from 'fastr/record';
import { Legacy, Post, User } from './models.js'; import { afterCommit, changed, increment, Model, onCommit, previous, schemaOf, setLinks } from 'fastr/record'; declare const user: User; declare const schema: Schema;
`;

const accepted = `
const oldName: string | undefined = previous(user).username;
class Renamed extends User { oldName(): string | undefined { return previous(this).username; } }
const stopAuditing: () => void = Model.afterSave(async (record, write) => {
  const { key, columns, associations } = await schemaOf(record);
  const names = columns.filter(({ name, isHidden }) => !isHidden && changed(record, name)).map(({ name }) => name);
  return [write, key.join(), names.map((name) => previous(record)[name]), await associations[0]?.model.count()];
});
const stopHearing: () => void = onCommit(({ table, kind, keys }) => [table.length, kind === 'destroy', keys?.length]);
const tableName: string = (await schemaOf(User)).table;
class Keyed extends Model { static override primaryKey = 'code'; }
const found: User | null = await User.find('1');
const page: User[] = await User.where({ active: true, age: gte(18) }).order({ id: 'desc' }, 'age').limit(20);
let query: Query<User> = User.all({ limit: 256 });
query = query.whereAny([{ age: isNull() }, { username: contains('a'), role: oneOf(['admin', 'guest']) }]);
query = query.include('posts');
const titles: string[] = (await User.include('posts.user').findOrFail(1)).posts.map((post) => post.title);
await User.adults().include('posts', 'posts.user.posts').whereHas('posts', { title: 'a' });
const ages: (number | null)[] = await User.pluck('age');
const pairs: [number, Date][] = await User.all().pluck('id', 'createdAt');
const created: User = await transaction(() => User.create({ username: 'ada', settings: { theme: 'dark' } }));
const updated: User = await user.update({ age: null });
const posts: Post[] = await transaction(() => Post.all());
for await (const each of User.each()) each.greet();
const rows: { total: number }[] = await User.query<{ total: number }>('select count(*) as total from users');
const inserted: number = await User.all().insertAll([{ username: 'a' }, { age: null }], { onDuplicate: 'skip' });
const upserted: User = await User.where({ username: 'a' }).upsert({ age: increment(1), active: true });
const taken: User = await User.where({ username: 'a' }).lock({ skipLocked: true }).firstOrCreate({ age: 1 });
await Promise.all([User.updateAll({ age: increment(-1) }), Legacy.updateAll({ any: increment('0.5') })]);
await setLinks(user, 'posts', [1, '2']);
afterCommit(() => changed(user, 'age') || changed(user));
class Own extends User { isOlder() { return changed(this, 'age'); } link() { return setLinks(this, 'posts', []); } }
abstract class Base extends Model { static total() { return this.count(); } }
await Legacy.where({ anything: 1 }).order('other').include('more.still');
await db().selectFrom('users').select('id').execute();
await schema.createTable('posts', (t) => { t.references('user', { onDelete: 'cascade' }); t.timestamps(); });
`;

const refused = [
  "User.where({ usrname: 'ada' });",
  "User.where({ age: 'old' });",
  'User.where({ age: null });',
  'User.where({ age: [1, 2] });',
  'User.where({ age: { gte: 1 } });',
  "User.where({ age: gte('18') });",
  "User.where({ age: contains('1') });",
  "User.where({ role: 'root' });",
  'User.where({ username: JSON.parse("") as unknown });',
  'User.where({ posts: [] });',
  "User.all().findBy({ usrname: 'ada' });",
  "User.order('usrname');",
  "User.order({ id: 'down' });",
  "User.pluck('usrname');",
  "User.pluck('greet');",
  "User.include('psts');",
  "User.include('posts.usr');",
  "User.whereHas('posts', { titel: 'a' });",
  'User.create({ username: 1 });',
  "User.create({ usrname: 'ada' });",
  'User.updateAll({ active: null });',
  "user.update({ createdAt: 'today' });",
  "user.update({ usrname: 'ada' });",
  'class A extends User { mark() { this.update({ actve: true }); } }',
  'class B extends User { mark() { this.update({ active: 1 }); } }',
  "User.all().insertAll([{ usrname: 'a' }]);",
  "User.all().insertAll([{ age: 'old' }]);",
  "User.all().insertAll([], { onDuplicate: 'merge' });",
  "User.all().upsert({ usrname: 'a' });",
  'User.all().upsert({ active: 1 });',
  "User.all().firstOrCreate({ usrname: 'a' });",
  'User.all().firstOrCreate({ age: increment(1) });',
  'User.updateAll({ active: increment(1) });',
  'User.updateAll({ role: increment(1) });',
  "User.updateAll({ age: increment('1') });",
  'User.updateAll({ age: isNull() });',
  'User.all().lock({ skip: true });',
  "setLinks(user, 'psts', []);",
  "setLinks(user, 'age', []);",
  "setLinks(user, 'posts', [user]);",
  "changed(user, 'usrname');",
  'previous(user).usrname;',
  "schemaOf('users');",
  "afterCommit('later');",
  "User.hasMany('posts', Post);",
  "User.hasMany('posts', () => Post, { foreignKey: 'userId', order: 'titel' });",
  "{ const options = { foreignKey: 'userId', where: { title: 1 } }; User.hasOne('post', () => Post, options); }",
  "schema.addColumn('users', 'age', 'number');",
  "schema.addColumn('users', 'age', 'integer', { onDelete: 'cascade' });",
];

test('tsc takes what is right, and refuses each misspelt name and wrong value', () => {
  expect(typeErrorsIn({ models, header, accepted, refused })).toEqual(refused);
});
