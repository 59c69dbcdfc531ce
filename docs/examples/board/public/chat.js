// Sends and shows a room's messages over a WebSocket. Without one, the form posts as usual.
const chat = document.getElementById('chat');
const list = chat.querySelector('.messages');
const form = chat.querySelector('form');
const { body, file, error } = form.elements;
const SHOWN = 50; // As many as a new socket is sent, so that no gap shows after a long absence.
const SHUT_OUT = 4403;
let socket;

function connect() {
  socket = new WebSocket(chat.dataset.url);
  socket.onmessage = ({ data }) => receive(JSON.parse(data));
  socket.onclose = ({ code }) => {
    if (code !== SHUT_OUT) setTimeout(connect, 1000 + Math.random() * 3000);
  };
}

function receive(reply) {
  if (reply.error) {
    error.value = reply.error;
    body.value ||= reply.body;
    return;
  }
  for (const item of [...document.createRange().createContextualFragment(reply.html).children]) {
    const later = [...list.children].find(({ value }) => value >= item.value) ?? null;
    if (later?.value !== item.value) list.insertBefore(item, later);
  }
  while (list.children.length > SHOWN) list.firstElementChild.remove();
}

form.addEventListener('submit', (event) => {
  if (file.files.length > 0 || socket.readyState !== WebSocket.OPEN) return;
  event.preventDefault();
  socket.send(body.value);
  body.value = error.value = '';
});

body.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  form.requestSubmit();
});

connect();
