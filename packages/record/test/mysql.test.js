import { mysqlDriver } from './suite/drivers.js';
import { runSuite } from './suite/index.js';

runSuite('mysql', { more: { driver: mysqlDriver } });
