import { draw } from 'fastr';

export default draw((route) => {
  route.root('home#index');

  // Gives a URL, such as /home/index, to each public action that the routes above leave out.
  route.for('/:controller/:action');
});
