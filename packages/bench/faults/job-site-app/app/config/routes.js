import { draw } from 'fastr';

export default draw((route) => route.for('/:controller/:action'));
