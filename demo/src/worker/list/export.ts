// Saving the list as a mailbox.
import { type Message, writeMbox } from 'wasmime';
import { catalog, readMessage } from '../catalog.js';
import { explain } from '../explain.js';
import { Job } from '../jobs.js';
import { notify } from '../notify.js';
import { toBlob } from '../streams.js';
import { listedIds } from './listing.js';

/** Writes the messages that are listed now, in their order, and hands the page the file. */
export async function exportList(): Promise<void> {
  const job = new Job('Exporting', { canStop: true });
  try {
    const blob = await toBlob(writeMbox(messagesOf(listedIds(), job)));
    if (!job.isStopped) notify('exported', { name: 'messages.mbox', blob });
  } catch (error) {
    notify('trouble', { what: 'The export failed.', why: explain(error) });
  } finally {
    job.end();
  }
}

async function* messagesOf(ids: number[], job: Job): AsyncGenerator<Message> {
  for (const [position, id] of ids.entries()) {
    await job.advance(position / ids.length);
    if (job.isStopped) return;
    const message = readOrComplain(id, position);
    if (message) yield message;
  }
}

/** One message that is past a limit must not cost the export of all the others. */
function readOrComplain(id: number, position: number): Message | null {
  try {
    return readMessage(catalog[id]);
  } catch (error) {
    notify('trouble', { what: `The export lacks message ${position + 1} of the list.`, why: explain(error) });
    return null;
  }
}
