// From htmlparser2's offsets to whole tags and runs of text.
import { Tokenizer } from 'htmlparser2';

/** The attributes of a tag by their names in lower case, with character references decoded. */
export type Attributes = Partial<Record<string, string>>;

/** Hears a page's tokens in order. Names are in lower case. */
export interface TokenHandler {
  start(name: string, attributes: Attributes): void;
  end(name: string): void;
  /** All the text between two tags, without its comments. */
  text(text: string): void;
}

/** Reads html, and tells a handler of each token. */
export function readTokens(html: string, handler: TokenHandler): void {
  /** The run of text or the attribute value that is being read. */
  let text = '';
  let tagName = '';
  let attributeName = '';
  let attributes: Attributes = {};

  const nameAt = (start: number, end: number) => html.slice(start, end).toLowerCase();
  const addText = (start: number, end: number) => {
    // Where the input stops inside a tag, the tokenizer reports text with no start.
    if (start >= 0) text += html.slice(start, end);
  };
  const addCharacter = (codePoint: number) => {
    text += String.fromCodePoint(codePoint);
  };
  const flushText = () => {
    if (text && !tagName) handler.text(text);
    text = '';
  };
  const startTag = () => {
    handler.start(tagName, attributes);
    tagName = '';
  };
  const ignore = () => {};

  const tokenizer = new Tokenizer(
    {},
    {
      ontext: addText,
      ontextentity: addCharacter,
      onopentagname(start, end) {
        flushText();
        tagName = nameAt(start, end);
        attributes = {};
      },
      onattribname(start, end) {
        attributeName = nameAt(start, end);
      },
      onattribdata: addText,
      onattribentity: addCharacter,
      onattribend() {
        attributes[attributeName] ??= text;
        text = '';
      },
      onopentagend: startTag,
      // In html, the slash of `<div/>` closes nothing.
      onselfclosingtag: startTag,
      onclosetag(start, end) {
        flushText();
        handler.end(nameAt(start, end));
      },
      onend: flushText,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
