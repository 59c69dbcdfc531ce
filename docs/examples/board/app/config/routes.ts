import { draw } from 'fastr';
import ChatAction from '../actions/chat_action.ts';

export default draw((route) => {
  route.root('rooms#index');
  route.resources('users');
  route.get('/login', 'logins#new');
  route.post('/login', 'logins#create');
  route.delete('/login', 'logins#destroy');

  route.resources('rooms', { except: ['index'] }, (room) => {
    room.resources('memberships');
    room.resources('messages');
    room.get('/messages/:id/file', 'messages#file');
    room.get('/export', 'messages#export');
    room.get('/chat', ChatAction);
  });

  route.namespace('api', (api) => {
    api.post('/login', 'logins#create');
    api.delete('/login', 'logins#destroy');
    api.resources('rooms', (room) => room.resources('messages'));
  });
});
