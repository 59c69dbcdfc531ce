import { runSuite } from './suite.js';

runSuite('sqlite');
