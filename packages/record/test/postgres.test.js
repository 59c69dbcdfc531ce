import { postgresDriver } from './suite/drivers.js';
import { runSuite } from './suite/index.js';

runSuite('postgres', { more: { driver: postgresDriver } });
