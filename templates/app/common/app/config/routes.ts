import { draw } from 'fastr';

export default draw((route) => {
  route.root('home#index');

  // Gives a URL, such as /home/index, to each public action of a controller that is no resource.
  route.for('/:controller/:action');
});
