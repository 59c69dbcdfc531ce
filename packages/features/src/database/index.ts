export { type AppDatabase, Database, database } from './plugin.ts';
