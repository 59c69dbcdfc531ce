import { inspect } from 'node:util';
import { isNull, load, Model, transaction } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate, sqlOf } from './helpers.js';

class Rack extends Model {
  static {
    this.hasMany('albums', () => Album);
    this.hasMany('keptAlbums', () => Album, { where: { deletedAt: isNull() }, order: { year: 'desc' } });
    this.hasOne('oldest', () => Album, { order: ['year'], where: { deletedAt: isNull() } });
    this.hasMany('reviews', () => Review, { through: 'keptAlbums' });
    this.hasMany('praise', () => Review, {
      through: 'keptAlbums',
      where: { stars: 5 },
      order: { id: 'desc' },
    });
    this.hasMany('critics', () => Critic, { through: 'reviews' });
  }
}
class Album extends Model {
  static {
    this.belongsTo('rack', () => Rack);
    this.hasMany('reviews', () => Review);
    this.hasMany('pans', () => Review, { where: { stars: 1 } });
  }
}
class Review extends Model {}
class Critic extends Model {}

const idsOf = (records) => records.map(({ id }) => id);

export function loading(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) => {
      schema.createTable('racks', (t) => t.integer('praise_count', { default: 0 }));
      schema.createTable('critics', (t) => t.string('name'));
      schema.createTable('albums', (t) => {
        t.references('rack');
        t.integer('year', { nullable: true });
        t.datetime('deleted_at', { nullable: true });
      });
      schema.createTable('reviews', (t) => {
        t.references('album');
        t.references('critic');
        t.integer('stars');
      });
    });
    for (let made = 0; made < 3; made++) await Rack.create();
    for (const name of ['ada', 'bo']) await Critic.create({ name });
    for (const year of [1990, null, 2000]) await Album.create({ rackId: 2, year });
    for (const rackId of [2, 3]) await Album.create({ rackId, year: 2020, deletedAt: new Date() });
    for (const [albumId, stars] of [
      [1, 5],
      [1, 1],
      [3, 5],
      [4, 5],
    ])
      await Review.create({ albumId, stars, criticId: albumId === 4 ? 2 : 1 });
  });

  test("an association's where and order hold in include, through and whereHas", async () => {
    const rack = await Rack.include('keptAlbums', 'oldest', 'reviews', 'praise', 'critics').find(2);
    expect([rack.keptAlbums, rack.reviews, rack.praise, rack.critics].map(idsOf)).toEqual([
      [3, 1, 2],
      [1, 2, 3],
      [3, 1],
      [1, 1, 1],
    ]);
    expect(rack.oldest.id).toBe(2);
    expect(await Rack.whereHas('keptAlbums').pluck('id')).toEqual([2]);
    expect(await Rack.whereHas('critics', { name: 'bo' }).count()).toBe(0);
  });

  test('withCount takes one query, and can be ordered by', async () => {
    const query = Rack.all()
      .withCount('albums')
      .withCount('reviews', { stars: 5 })
      .order({ albumsCount: 'desc' });
    const counts = async () =>
      (await query).map(({ id, albumsCount, reviewsCount }) => [id, albumsCount, reviewsCount]);
    const expected = [
      [2, 4, 2],
      [3, 1, 0],
      [1, 0, 0],
    ];
    expect(await counts()).toEqual(expected);
    expect(await transaction(counts)).toEqual(expected);
    expect(await sqlOf(counts)).toHaveLength(1);
    expect([await query.pluck('id'), await query.count()]).toEqual([[2, 3, 1], 3]);
    expect(await query.limit(1).updateAll({ praiseCount: 0 })).toBe(1);
  });

  test('a count is in the JSON until a reload, and never hides a column', async () => {
    const rack = await Rack.all().withCount('keptAlbums').find(2);
    expect((await rack.save()).toJSON()).toEqual({ id: 2, praiseCount: 0, keptAlbumsCount: 3 });
    expect((await rack.reload()).toJSON()).toEqual({ id: 2, praiseCount: 0 });
    await expect(Rack.all().withCount('praise').first()).rejects.toThrow('column Rack.praiseCount');
    await expect(Rack.all().withCount('albms').first()).rejects.toThrow('albums');
  });

  test('use applies a scope, which must give a query', async () => {
    const kept = (query) => query.where({ deletedAt: isNull() });
    expect(await Album.order('year').use(kept).pluck('id')).toEqual([2, 1, 3]);
    expect(() => Album.all().use(() => {})).toThrow('The result of a scope');
  });

  test('load fills records that are at hand, with one query for each association', async () => {
    const albums = await Album.all();
    expect(await sqlOf(async () => expect(await load(albums, 'rack.albums')).toBe(albums))).toHaveLength(2);
    expect(idsOf(albums[4].rack.albums)).toEqual([5]);
    expect(await load(Album.build(), 'rack', 'reviews')).toMatchObject({ rack: null, reviews: [] });
    expect(await load([], 'rack')).toEqual([]);
    await expect(load(Album.all(), 'rack')).rejects.toThrow('a query or a promise');
    await expect(load(null, 'rack')).rejects.toThrow('a record or an array of records');
  });

  test('an association that was not loaded throws only when it is read', async () => {
    const album = await Album.all().withCount('pans').find(1);
    expect(() => album.rack).toThrow(expect.objectContaining({ code: 'FASTR_NOT_LOADED' }));
    expect(() => album.reviews).toThrow("include('reviews')");
    const columns = { id: 1, rackId: 2, year: 1990, deletedAt: null, pansCount: 1 };
    expect(JSON.parse(JSON.stringify(album))).toEqual(columns);
    expect(album).toEqual(columns);
    expect(album).toStrictEqual(await Album.all().withCount('pans').find(1));
    expect(() => expect(album).toEqual(Album.build())).toThrow('to deeply equal');
    expect(inspect(album, { showHidden: true, getters: true })).toContain('year: 1990');
    await load(album, 'rack');
    expect((await album.save()).toJSON().rack.id).toBe(2);
    await album.reload();
    expect(() => album.rack).toThrow('Album.rack was read');
    expect(Album.build().rack).toBe(undefined);
  });
}
