// Searching reads every message again: an index of the text would be as large as the mail.
import { catalog, readMessage } from '../catalog.js';
import { explain } from '../explain.js';
import { Job } from '../jobs.js';
import { notify } from '../notify.js';
import { type Findings, narrowTo, publish, publishIfDue, unfinishedBatch } from './listing.js';
import { matches, termsOf } from './query.js';

const WAIT_FOR_MESSAGES_MS = 100;

let latest: Job | null = null;

/** Narrows the list to the messages that hold all of a query, in place of any search before. */
export async function search(query: string): Promise<void> {
  latest?.stop();
  const terms = termsOf(query);
  if (terms.length === 0) return narrowTo(null);

  const job = new Job('Searching', { canStop: true });
  const findings: Findings = { ids: new Set(), state: 'running' };
  latest = job;
  narrowTo(findings);
  const failures = await scan(job, terms, findings.ids);
  findings.state = job.isStopped ? 'stopped' : 'done';
  job.end();
  publish();
  if (failures.count > 0 && !job.isStopped) {
    notify('trouble', { what: `The search could not read ${failures.count} of the messages.`, why: failures.why });
  }
}

/** Goes on for as long as messages are still being added. */
async function scan(job: Job, terms: RegExp[], found: Set<number>): Promise<{ count: number; why: string }> {
  const failures = { count: 0, why: '' };
  for (let id = 0; await exists(id, job); id++) {
    try {
      if (await matches(readMessage(catalog[id]), terms)) found.add(id);
    } catch (error) {
      failures.count++;
      failures.why ||= explain(error);
    }
    publishIfDue();
  }
  return failures;
}

/** Waits until there is a message with this id. Gives `false` if there will be none, or the search is stopped. */
async function exists(id: number, job: Job): Promise<boolean> {
  for (;;) {
    await job.advance((id / (catalog.length || 1)) * (unfinishedBatch()?.fraction ?? 1));
    if (job.isStopped) return false;
    if (id < catalog.length) return true;
    if (!unfinishedBatch()) return false;
    await new Promise((resolve) => setTimeout(resolve, WAIT_FOR_MESSAGES_MS));
  }
}
