import { runSuite } from './suite.js';

runSuite('postgres');
