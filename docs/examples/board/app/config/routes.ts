import { draw } from 'fastr';
import ChatAction from '../actions/chat_action.ts';

export default draw((route) => {
  route.root('rooms#index');
  route.resources('users');
  route.resource('login');

  route.resources('rooms', { except: ['index'] }, (room) => {
    room.resources('memberships');
    room.resources('messages');
    room.get('/messages/:id/file', 'messages#file');
    room.get('/export', 'messages#export');
    room.get('/chat', ChatAction);
  });

  route.namespace('api', (api) => {
    api.resource('login');
    api.resources('rooms', (room) => room.resources('messages'));
  });
});
