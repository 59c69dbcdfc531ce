import { runSuite } from './suite.js';

runSuite('mysql');
