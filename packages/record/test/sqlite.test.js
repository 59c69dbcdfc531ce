import { runSuite } from './suite/index.js';

runSuite('sqlite');
