import { draw } from 'fastr';

export default draw((route) => {
});
