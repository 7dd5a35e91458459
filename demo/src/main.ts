// The page: it takes in mail, lists it and shows one message.
import { ask, restartWorker } from './client.js';
import { byId } from './dom.js';
import { announce, clearFailures, messageOf, showFailure } from './feedback.js';
import { countOf } from './format.js';
import { connectInputs } from './inputs.js';
import { showList } from './list.js';
import type { Summary } from './protocol.js';
import { closeViewer, focusSubject, showMessage } from './viewer.js';

const welcome = byId('welcome', HTMLElement);
const toolbar = byId('toolbar', HTMLElement);
let summaries: Summary[] = [];

connectInputs(open, closeAll);

async function open(inputs: (File | string)[]): Promise<void> {
  if (inputs.length === 0) return;
  clearFailures();
  announce('Reading');
  // Close all is also the way to stop a long read.
  toolbar.hidden = false;
  const added = (await Promise.all(inputs.map(add))).flat();
  // The newest come first, so that the message on show is at the top of the list.
  summaries = added.concat(summaries);
  toolbar.hidden = summaries.length === 0;
  announce(`${countOf(added.length, 'message')} opened`);
  if (added.length === 0) return;

  welcome.hidden = true;
  showList(summaries, (id) => showMessage({ id, path: [] }));
  await showMessage({ id: added[0].id, path: [] });
  focusSubject();
}

async function add(input: File | string): Promise<Summary[]> {
  const result = await ask('add', input).catch((error) => ({ summaries: [], failure: messageOf(error) }));
  const name = typeof input === 'string' ? 'the pasted text' : input.name;
  if (result.failure)
    showFailure(`Cannot open ${result.summaries.length > 0 ? 'all of ' : ''}${name}.`, result.failure);
  return result.summaries;
}

function closeAll(): void {
  restartWorker();
  clearFailures();
  closeViewer();
  summaries = [];
  showList(summaries, () => {});
  toolbar.hidden = true;
  welcome.hidden = false;
  welcome.querySelector('button')?.focus();
}
