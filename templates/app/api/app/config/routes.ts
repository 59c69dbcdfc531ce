import { draw } from 'fastr';

export default draw((route) => {
  route.root('home#index');
});
