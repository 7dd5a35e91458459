// Apart from the rest, as only Node, Bun and Deno can load it. It works in the current folder.
import { Buffer } from 'node:buffer';
import { createReadStream, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPORT } from './mail.js';
import { failureOf } from './tools.js';

function writeReport() {
  const folder = mkdtempSync('files-');
  const path = join(folder, 'report.eml');
  writeFileSync(path, REPORT);
  return { folder, path };
}

/** Cases for `wasmime/node` and Node's own types. */
export const files = {
  'edits a file in place': {
    async run({ Message }, { node: { fileSink, openFile } }) {
      const { folder, path } = writeReport();
      const file = openFile(path);
      await Message.from(file).removeHeader('Cc').save(fileSink(path));
      file.close();
      return [file.name, file.size, readFileSync(path, 'utf8'), readdirSync(folder)];
    },
    expected: ['report.eml', REPORT.length, REPORT.replace('Cc: cy@example.com\r\n', ''), ['report.eml']],
  },

  "closes a file on disposal, with the main entry's MimeError": {
    run({ MimeError }, { node: { openFile } }) {
      const file = openFile(writeReport().path);
      file[Symbol.dispose]();
      try {
        return file.read(0, 1);
      } catch (error) {
        return [error instanceof MimeError, error.code];
      }
    },
    expected: [true, 'source-closed'],
  },

  'leaves no file when a sink is aborted': {
    async run(_, { node: { fileSink, openFile } }) {
      const { folder } = writeReport();
      const writer = fileSink(join(folder, 'half.eml')).getWriter();
      await writer.write(Uint8Array.of(1));
      await writer.abort();
      return [readdirSync(folder), await failureOf(() => openFile(folder))];
    },
    expected: [['report.eml'], 'TypeError'],
  },

  'reads a Buffer and a Node stream': {
    run: async ({ Message }) => [
      Message.from(Buffer.from(REPORT)).getTextContent(),
      (await Message.read(createReadStream(writeReport().path, { highWaterMark: 50 }))).getTextContent(),
    ],
    expected: ['Grüße aus Köln', 'Grüße aus Köln'],
  },
};
