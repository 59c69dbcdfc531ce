import { draw } from 'fastr';
import ChatAction from '../actions/chat_action.ts';

export default draw((route) => {
  route.root('home#index');
  route.resource('profile');
  route.post('/invitations/:id/accept', 'invitations#accept');
  route.post('/invitations/:id/decline', 'invitations#decline');

  route.resources('rooms', (room) => {
    room.resources('invitations');
    room.resources('memberships');
    room.resources('messages');
    room.get('/messages/:id/file', 'messages#file');
    room.resource('export');
    room.get('/chat', ChatAction);
  });

  route.namespace('api', (api) => api.resources('rooms', (room) => room.resources('messages')));

  // Accounts, as `fastr generate auth --api` wrote them.
  route.get('/signup', 'auth/signups#show');
  route.post('/signup', 'auth/signups#create');
  route.get('/login', 'auth/logins#show');
  route.post('/login', 'auth/logins#create');
  route.delete('/login', 'auth/logins#destroy');
  route.get('/email/confirm', 'auth/confirmations#show');
  route.post('/email/confirm', 'auth/confirmations#create');
  route.get('/password/forgot', 'auth/forgotten_passwords#show');
  route.post('/password/forgot', 'auth/forgotten_passwords#create');
  route.get('/password/reset', 'auth/password_resets#show');
  route.post('/password/reset', 'auth/password_resets#create');
  route.get('/account', 'auth/accounts#show');
  route.patch('/account/password', 'auth/accounts#updatePassword');
  route.patch('/account/email', 'auth/accounts#updateEmail');
  route.delete('/account/logins/:id', 'auth/accounts#endLogin');
  route.delete('/account', 'auth/accounts#destroy');
  route.post('/api/signup', 'api/auth#signup');
  route.post('/api/login', 'api/auth#login');
  route.delete('/api/login', 'api/account#logout');
  route.post('/api/email/confirm', 'api/auth#confirm');
  route.post('/api/password/forgot', 'api/auth#forgot');
  route.post('/api/password/reset', 'api/auth#reset');
  route.get('/api/account', 'api/account#show');
  route.patch('/api/account/password', 'api/account#updatePassword');
  route.patch('/api/account/email', 'api/account#updateEmail');
  route.delete('/api/account/logins/:id', 'api/account#endLogin');
  route.delete('/api/account', 'api/account#destroy');
});
