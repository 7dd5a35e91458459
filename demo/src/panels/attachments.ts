// The files in a message.
import { ask } from '../client.js';
import { button, element, fillInBatches } from '../dom.js';
import { countOf, formatSize } from '../format.js';
import type { Address, Attachment } from '../protocol.js';
import { save } from '../save.js';
import type { Shown } from '../shown.js';

const PICTURE_TYPE = /^image\/(png|jpeg|gif|webp|avif|bmp)$/;
const MAX_PICTURE_BYTES = 20_000_000;

/** Makes the list of attachments. */
export function attachmentList(shown: Shown): HTMLElement {
  const { attachments } = shown.details;
  const list = element('ul');
  const more = fillInBatches(list, attachments, (attachment) => card(shown, attachment));
  const title = element('h3', {}, countOf(attachments.length, 'attachment'));
  return element('section', { class: 'attachments', 'aria-label': 'Attachments' }, title, list, more);
}

function card({ address, details, go, edit }: Shown, attachment: Attachment): HTMLElement {
  const { part, name, type, size, isInline, isMessage } = attachment;
  const action = (verb: string, act: () => void) =>
    button(verb, act, { class: 'link', 'aria-label': `${verb} ${name}` });
  // A message that is nothing but this file would have no body left.
  const isRemovable = details.parts[part].depth > 0;
  return element(
    'li',
    {},
    thumbnail(address, attachment),
    element('strong', { title: name }, name),
    element('small', {}, `${formatSize(size)} · ${isInline ? 'inline image' : type}`),
    element(
      'div',
      { class: 'actions' },
      isMessage && action('Open', () => go([...address.path, part])),
      action('Download', () => save(ask('attachment', address, part))),
      isRemovable && action('Remove', () => edit(ask('remove', address, part), `${name} removed`)),
    ),
  );
}

/** Starts as the file's extension, which stays if there is no picture to show. */
function thumbnail(address: Address, { part, name, type, size }: Attachment): HTMLElement {
  const tile = element('div', { class: 'thumbnail', 'aria-hidden': 'true' }, /\.(\w{1,4})$/.exec(name)?.[1] ?? 'file');
  if (!PICTURE_TYPE.test(type) || size > MAX_PICTURE_BYTES) return tile;
  ask('attachment', address, part).then(
    ({ blob }) => {
      const image = element('img', {
        alt: '',
        decoding: 'async',
        src: URL.createObjectURL(new Blob([blob], { type })),
      });
      image.addEventListener('load', () => tile.replaceChildren(image));
      for (const event of ['load', 'error']) image.addEventListener(event, () => URL.revokeObjectURL(image.src));
    },
    () => tile.setAttribute('title', 'The picture cannot be read'),
  );
  return tile;
}
