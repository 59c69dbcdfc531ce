import { expect, test } from 'vitest';
import { typeErrorsIn } from './type-errors.js';

const models = `import { isNull, Model } from 'fastr/record';
export class User extends Model {
  static {
    this.hasMany('posts', () => Post, { where: { deletedAt: isNull() }, order: [{ id: 'desc' }, 'title'] });
    this.hasMany('others', () => Legacy, { where: { anything: 1 }, order: 'other' });
  }
  declare id: number;
  declare age: number | null;
  declare balance: string;
  declare role: 'admin' | 'guest';
  declare createdAt: Date;
  declare posts?: Post[];
}
export class Post extends Model {
  declare id: number;
  declare title: string;
  declare deletedAt: Date | null;
  declare user?: User;
  declare editor?: User | null;
}
export class Legacy extends Model {}
`;

const header = `import { type Condition, isNull, type Loaded, load, type Query, type Values } from 'fastr/record';
import { Legacy, Post, User } from './models.js'; declare const post: Post; const kept = (query: Query<Post>) => query.where({ deletedAt: isNull() });
`;

const accepted = `
const sums: [number, string] = [await User.all().sum('age'), await User.all().sum('balance')];
const means: [number | null, string | null] = [await User.all().avg('age'), await User.all().avg('balance')];
const ends: (Date | null)[] = [await User.all().min('createdAt'), await User.all().max('createdAt')];
const roles: Map<'admin' | 'guest', number> = await User.all().countBy('role');
const counted = User.all().withCount('posts', { title: 'a' }).order({ postsCount: 'desc' }, 'postsCount', 'id');
const { records, next } = await counted.page({ size: 5, after: null });
const counts: number[] = records.map((user) => user.postsCount);
await counted.page({ after: next });
const base: Query<User> = counted;
const age: number | null = (await Post.include('user').use(kept).findOrFail(1)).user.age;
const added: User = (await Post.all().use((query) => query.include('user')).findOrFail(1)).user;
const deep = await User.include('posts.user.posts', 'posts.editor.posts').findOrFail(1);
deep.posts.map((each) => [each.user.posts.length, each.editor?.posts.length, each.title]);
for (const each of deep.posts) each.user.posts.length;
(await User.include('posts.user').include('posts.editor')).map((user) => user.posts.map((each) => each.user.id + (each.editor === null ? 0 : each.editor.id)));
const loaded: Loaded<Post, 'user.posts'> = await load(post, 'user.posts');
(await load([post], 'user')).map((each) => each.user.id);
const started: [string, number | null, Date | null, Map<'admin' | 'guest', number>] = [await User.sum('balance'), await User.avg('age'), await User.max('createdAt'), await User.countBy('role')];
const paged: User[] = (await User.page({ size: 5 })).records;
const many: number = (await User.withCount('posts').order('postsCount').findOrFail(1)).postsCount;
const scoped: [Post[], User] = [await Post.use(kept), (await Post.use((query) => query.include('user')).findOrFail(1)).user];
const written: [number, User] = [await User.insertAll([{ age: 1 }]), await User.lock().findOrFail(1)];
class Own extends User { static override where(condition: Condition<User>) { return super.where(condition) as never; } static total() { return this.sum('age'); } }
await Post.create({ title: 'a', user: added, editor: null });
await post.update({ user: added });
const condition: Condition<User> = { role: 'admin' };
const values: Values<User> = { age: null };
await Legacy.all().withCount('things').where({ any: 1 }).order('thingsCount', 'other').sum('more');
`;

const refused = [
  'Post.create({ user: post });',
  'Post.create({ user: null });',
  'User.create({ posts: [] });',
  'Post.insertAll([{ user: post.user }]);',
  "User.sum('createdAt');",
  "const z: number = await User.sum('balance');",
  "User.withCount('age');",
  "User.insertAll([{ age: 'old' }]);",
  'User.page({ after: 1 });',
  'User.use(kept);',
  'User.firstOrCreate({ age: 1 });',
  'User.then;',
  "User.all().sum('agee');",
  "User.all().sum('createdAt');",
  "User.all().avg('role');",
  "const a: number = await User.all().sum('balance');",
  "const b: number = await User.all().avg('age');",
  "User.all().min('posts');",
  "User.all().max('agee');",
  "User.all().countBy('rol');",
  "(await User.all().countBy('role')).get('root');",
  "User.all().withCount('age');",
  "User.all().withCount('posts', { title: 1 });",
  "User.order({ postsCount: 'desc' });",
  "User.all().withCount('posts').where({ postsCount: 1 });",
  'User.all().page({ after: 1 });',
  "User.all().page({ cursor: 'a' });",
  'User.all().use(kept);',
  'User.all().use(() => 1);',
  "load(post, 'usr');",
  "load([post], 'user.psts');",
  "load(Post.all(), 'user');",
  "User.hasMany('posts', () => Post, { where: { titel: 'a' } });",
  "User.hasMany('posts', () => Post, { where: { title: 1 } });",
  "User.hasOne('post', () => Post, { order: 'titel' });",
  "(await User.include('posts').findOrFail(1)).posts.map((each) => each.user.id);",
  "(await User.include('posts.editor.posts').findOrFail(1)).posts.map((each) => each.editor.id);",
  "const c: Loaded<Post, 'user.posts'> = await load(post, 'user');",
  "const d: Condition<User> = { role: 'root' };",
  "const e: Values<User> = { age: 'old' };",
];

test('tsc types what is read, and refuses each wrong column and value', () => {
  expect(typeErrorsIn({ models, header, accepted, refused })).toEqual(refused);
});
