// A link or a current password works once. After a double click, the browser would show the second answer: a refusal.
let sentAt = -Infinity;

document.addEventListener('submit', (event) => {
  if (event.timeStamp - sentAt < 3000) event.preventDefault();
  else sentAt = event.timeStamp;
});
