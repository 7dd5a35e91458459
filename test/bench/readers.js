// What each parser is asked to do. Runs in Node and in the browser.
// A reader gives the amount that it read, which shows that it did the work.

/** Looking at a character makes the engine join a string that was built from pieces. */
const amountOf = (value) =>
  typeof value === 'string' ? value.length + (value.charCodeAt(0) & 1) : (value?.byteLength ?? 0);

/** The total size of some strings and byte arrays. */
export const amount = (values) => values.reduce((sum, value) => sum + amountOf(value), 0);

/** Makes the reader for this library. */
export const wasmimeReader = (Message) => (bytes, headersOnly) => {
  const message = Message.from(bytes);
  for (const name of ['From', 'To']) message.getHeader(name)?.getAddresses();
  message.getHeader('Date')?.getDateTime();
  if (headersOnly) return amountOf(message.getSubject());
  const files = message.getAllAttachmentParts();
  for (const file of files) file.getFilename();
  return amount([
    message.getSubject(),
    message.getTextContent(),
    message.getHtmlContent(),
    ...files.map((file) => file.getBinaryContent()),
  ]);
};

/** Makes the reader for a parser that gives all of a message at once. */
export const eagerReader = (parse) => async (bytes, headersOnly) => {
  const { subject, text, html, attachments } = await parse(bytes);
  return amount(headersOnly ? [subject] : [subject, text, html, ...attachments.map(({ content }) => content)]);
};

/** Makes the reader for mail-parser-wasm. That package is made for bundlers, so it is wired up by hand. */
export function rustReader(glue, module) {
  const { exports } = new WebAssembly.Instance(module, { './mail_parser_wasm_bg.js': glue });
  glue.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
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

/** Reads some messages, and gives the amount read. */
export async function readAll(reader, messages, headersOnly) {
  let total = 0;
  for (const bytes of messages) {
    const result = reader(bytes, headersOnly);
    total += typeof result === 'number' ? result : await result;
  }
  return total;
}

/**
 * Throws if the first parser read less than all others, or any of them less than the first. A tenth is allowed, as
 * parsers differ on broken mail. One may read far more: mail-parser-wasm makes html out of text, and text out of html.
 */
export function expectSameWork(names, amounts) {
  const [ours, ...others] = amounts;
  const ratio = Math.min(...others) / ours;
  if (!(ratio > 0.9 && ratio < 1.1)) throw new Error(`${names.join(', ')} read ${amounts.join(', ')}`);
}
