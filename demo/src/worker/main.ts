// The Worker: it holds the mail and answers the page's calls, one at a time.
import { safeFilename } from 'wasmime';
import type { Api, Call, Reply } from '../protocol.js';
import { nameOf, removeFile } from './attachments.js';
import { describe, problemsOf } from './describe.js';
import { excerptOf } from './excerpt.js';
import { explain } from './explain.js';
import { importMail } from './import.js';
import { startPhase } from './progress.js';
import { sourcePage } from './source.js';
import { open, replace, restore, sourceOf } from './store.js';
import { toBlob } from './streams.js';

const api: Api = {
  add: importMail,
  describe: async (address) => describe(open(address)),
  excerpt: async (address, form) => excerptOf(open(address).message, form),
  problems: async (address) => problemsOf(open(address).message),
  source: async (address, page) => sourcePage(await sourceOf(address), page),
  restore: async (id) => restore(id),

  async attachment(address, index) {
    const part = open(address).message.getAllParts()[index];
    startPhase('Decoding');
    return { name: nameOf(part), blob: await toBlob(part.getBinaryContentStream()) };
  },

  async message(address) {
    const { message, entry } = open(address);
    const stem = (address.path.length === 0 && entry.name?.replace(/\.eml$/i, '')) || message.getSubject() || 'message';
    const name = `${stem.replace(/[/\\]/g, ' ')}${entry.edited ? ' (edited)' : ''}.eml`;
    return { name: safeFilename(name), blob: await sourceOf(address) };
  },

  async remove(address, index) {
    const { root, message } = open(address);
    startPhase('Writing');
    await replace(address.id, () => {
      removeFile(message, message.getAllParts()[index]);
      return toBlob(root.getStream());
    });
  },
};

let queue = Promise.resolve();

addEventListener('message', ({ data }: MessageEvent<Call>) => {
  queue = queue.then(() => answer(data));
});

async function answer({ method, parameters }: Call): Promise<void> {
  try {
    startPhase('Reading');
    postMessage({ result: await Reflect.apply(api[method], api, parameters) } satisfies Reply);
  } catch (error) {
    postMessage({ failure: explain(error) } satisfies Reply);
  }
}
