// The parsers under Node, each loaded only when asked for.
import { readFileSync } from 'node:fs';
import { amount, eagerReader, wasmimeReader } from './readers.js';

/** The built library, as Node resolves it. */
export const loadLibrary = () => import('../../build/node/index.js');

async function loadRust() {
  // The package is made for bundlers, so it is wired up by hand.
  const base = new URL('node_modules/mail-parser-wasm/mail_parser_wasm_bg', import.meta.url).href;
  const glue = await import(`${base}.js`);
  const { instance } = await WebAssembly.instantiate(readFileSync(new URL(`${base}.wasm`)), {
    './mail_parser_wasm_bg.js': glue,
  });
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  const decoder = new TextDecoder();
  return (bytes, headersOnly) => {
    const mail = glue.parse_message(decoder.decode(bytes));
    const files = headersOnly ? [] : mail.attachments;
    const read = amount(
      headersOnly ? [mail.subject] : [mail.subject, mail.text, mail.body_html, ...files.map((file) => file.content)],
    );
    for (const owned of [...files, mail]) owned.free();
    return read;
  };
}

/** Loads each parser's reader. This library comes first. */
export const PARSERS = {
  wasmime: async () => wasmimeReader((await loadLibrary()).Message),
  async 'postal-mime'() {
    const { default: PostalMime } = await import('postal-mime');
    return eagerReader((bytes) => PostalMime.parse(bytes));
  },
  async mailparser() {
    const { simpleParser } = await import('mailparser');
    const noExtras = { skipHtmlToText: true, skipTextToHtml: true, skipTextLinks: true, skipImageLinks: true };
    return eagerReader((bytes) => simpleParser(bytes, noExtras));
  },
  'mail-parser-wasm': loadRust,
};
