import { Model, oneOf, transaction } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate, sqlOf } from './helpers.js';

class User extends Model {
  static {
    this.hidden = ['secret'];
    this.hasMany('posts', () => Post, { foreignKey: 'authorId' });
    this.hasMany('comments', () => Comment, { through: 'posts' });
    this.hasOne('firstPost', () => Post, { foreignKey: 'author_id' });
    this.belongsTo('mentor', () => User);
  }
}

class Post extends Model {
  static {
    this.belongsTo('author', () => User);
    this.hasMany('comments', () => Comment);
    this.hasMany('taggings', () => Tagging);
    this.hasMany('tags', () => Tag, { through: 'taggings' });
  }
}

class Comment extends Model {}
class Tag extends Model {}
class Tagging extends Model {}

export function associations(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) => {
      schema.createTable('users', (t) => {
        t.string('name');
        t.string('secret', { default: 'hush' });
        t.references('mentor', { table: 'users', nullable: true });
      });
      schema.createTable('posts', (t) => t.references('author', { table: 'users' }));
      schema.createTable('comments', (t) => t.references('post', { onDelete: 'cascade' }));
      schema.createTable('tags', (t) => t.string('name'));
      const pair = (t) => ['post', 'tag'].map((name) => t.references(name));
      schema.createTable('taggings', pair, { id: false });
    });
    await User.create({ name: 'ada' });
    await User.create({ name: 'bo', mentorId: 1 });
    for (const authorId of [1, 1]) await Post.create({ authorId });
    for (const postId of [2, 1, 2]) await Comment.create({ postId });
    for (const name of ['db', 'web']) await Tag.create({ name });
    for (const [postId, tagId] of [
      [1, 2],
      [1, 1],
      [2, 2],
    ])
      await Tagging.create({ postId, tagId });
  });

  const ids = (records) => records.map(({ id }) => id);

  test('include loads each association with one query', async () => {
    let ada, bo;
    const statements = await sqlOf(async () => {
      [ada, bo] = await User.include('posts.comments', 'posts.tags', 'mentor');
    });
    expect(statements).toHaveLength(5);
    expect(ada.posts.map((post) => [ids(post.comments), ids(post.tags)])).toEqual([
      [[2], [1, 2]],
      [[1, 3], [2]],
    ]);
    expect([ada.mentor, bo.mentor.name, bo.posts]).toEqual([null, 'ada', []]);
  });

  test('hasOne gives the first or null, and through follows a hasMany too', async () => {
    const [ada, bo] = await User.include('firstPost', 'comments');
    expect([ada.firstPost.id, bo.firstPost, ids(ada.comments)]).toEqual([1, null, [1, 2, 3]]);
  });

  test('JSON has the loaded associations, with their own columns hidden', async () => {
    const post = await Post.include('author').findOrFail(1);
    expect(JSON.parse(JSON.stringify(post))).toEqual({
      id: 1,
      authorId: 1,
      author: { id: 1, name: 'ada', mentorId: null },
    });
    expect((await post.reload()).toJSON()).toEqual({ id: 1, authorId: 1 });
  });

  test('whereHas keeps each matching row once', async () => {
    expect(ids(await Post.whereHas('tags', { name: oneOf(['db', 'web']) }))).toEqual([1, 2]);
    expect(ids(await Post.whereHas('tags', { name: 'db' }).whereHas('tags', { name: 'web' }))).toEqual([1]);
    expect(await User.whereHas('comments').count()).toBe(1);
    expect(await User.whereHas('mentor', { name: 'ada' }).updateAll({ secret: 'x' })).toBe(1);
    expect(await Post.whereHas('tags', { name: 'none' }).deleteAll()).toBe(0);
  });

  test('an unknown association is an error even where there are no rows', async () => {
    await expect(User.where({ id: 0 }).include('posts.coments')).rejects.toThrow(
      "Post has no association 'coments'",
    );
    await expect(User.whereHas('post')).rejects.toThrow('Did you mean posts?');
    expect(() => User.hasMany('others', Post)).toThrow('() => Post');
  });

  test('a foreign key is kept, with a 409', async () => {
    await expect(Post.create({ authorId: 99 })).rejects.toMatchObject({ status: 409 });
    await expect((await User.find(1)).destroy()).rejects.toMatchObject({
      code: 'FASTR_FOREIGN_KEY_VIOLATION',
      message: expect.stringMatching(
        /^This User cannot be deleted while (posts|users|posts and users) refer to it.$/,
      ),
    });
  });

  test('a refused delete names the table that stands in its way', async () => {
    class HookedTag extends Model {
      static {
        this.tableName = 'tags';
        this.afterDestroy(() => {});
      }
    }
    const tag = await HookedTag.find(1);
    const message = 'This HookedTag cannot be deleted while taggings refer to it.';
    await expect(tag.destroy()).rejects.toMatchObject({ status: 409, message });
    await expect(transaction(() => tag.destroy())).rejects.toMatchObject({ status: 409 });
  });

  test('a table with no key refuses to guess which row is meant', async () => {
    await expect((await Tagging.first()).destroy()).rejects.toThrow('primary key');
    expect(await Tagging.where({ tagId: 1 }).deleteAll()).toBe(1);
  });
}
