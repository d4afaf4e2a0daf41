// The message that floats over the page, so that it is in view wherever the page is scrolled to.

const box = document.querySelector('#problems');
/** By what they are about, so that a drawing that succeeds does not take away the message of a bad file. */
const messages = new Map();

function update() {
  const text = [...messages.values()].filter(Boolean).join('\n');
  box.hidden = text === '';
  box.querySelector('[role=alert]').textContent = text;
}

/** An empty message takes the last one about that subject away. */
export function showProblem(subject, message) {
  messages.set(subject, message);
  update();
}

/** Ends the page's loading when there is no font to show. */
export function showNoFont(message) {
  document.querySelector('#family').textContent = 'No font';
  document.querySelector('main').ariaBusy = false;
  showProblem('start', message);
}

box.querySelector('button').onclick = () => {
  messages.clear();
  update();
};
