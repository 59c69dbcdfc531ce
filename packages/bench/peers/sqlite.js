// SQLite by hand, for the peers.
const file = process.env.DATABASE_URL.slice('sqlite:'.length);

/** The runtime's own driver, which is the faster one, or on Node 20 the one that Fastr bundles. */
export const db = process.versions.bun
  ? new (await import('bun:sqlite')).Database(file)
  : new (process.getBuiltinModule('node:sqlite') ?? (await import('@photostructure/sqlite'))).DatabaseSync(
      file,
    );

const POSTS = 'select id, title, body, views, published, created_at, updated_at from posts';
const statements = new Map();

export function prepared(sql) {
  if (!statements.has(sql)) statements.set(sql, db.prepare(sql));
  return statements.get(sql);
}

/** No Date is made: the stored text only needs its T and Z. */
const postOf = (row) => ({
  id: row.id,
  title: row.title,
  body: row.body,
  views: row.views,
  published: row.published === 1,
  createdAt: `${row.created_at.replace(' ', 'T')}Z`,
  updatedAt: `${row.updated_at.replace(' ', 'T')}Z`,
});

const LATEST = `${POSTS} order by id desc limit 25`;
const BY_ID = `${POSTS} where id = ?`;

export const latestPosts = () => prepared(LATEST).all().map(postOf);
export const findPost = (id) => postOf(prepared(BY_ID).get(id));
