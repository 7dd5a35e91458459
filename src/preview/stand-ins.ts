// Inert elements in the place of those that sanitising removes, where a reader would miss them. This runs before
// sanitising, which judges the stand-ins like all else.

type CreateElement = (name: string) => Element;

/** Puts stand-ins into a document as it was parsed. */
export function insertStandIns(root: Element, create: CreateElement): void {
  // Innermost first: moving a media element is slow, and so each is gone before those around it are emptied.
  for (const media of [...root.querySelectorAll('video,audio')].reverse()) showFallback(media, create);
  for (const inline of root.querySelectorAll('button,body noscript')) replace(inline, create('span'));
  for (const block of root.querySelectorAll('xmp,plaintext,listing')) replace(block, create('pre'));
  for (const box of root.querySelectorAll('input[type=checkbox i]')) {
    box.replaceWith(box.hasAttribute('checked') ? '☑' : '☐');
  }
  for (const picture of root.querySelectorAll('picture')) lendSource(picture);
}

function replace(element: Element, standIn: Element): void {
  copyAttributes(element, standIn, ['class', 'id', 'style', 'dir', 'hidden']);
  element.before(standIn);
  while (element.firstChild) standIn.append(element.firstChild);
  element.remove();
}

/** A player's content is its fallback. Where that has no picture, a poster that travels in the message is one. */
function showFallback(media: Element, create: CreateElement): void {
  if (media.matches('[poster^="cid:" i]') && !media.querySelector('img')) {
    const image = create('img');
    copyAttributes(media, image, ['width', 'height']);
    image.setAttribute('src', media.getAttribute('poster') ?? '');
    media.before(image);
  }
  while (media.firstChild) media.before(media.firstChild);
  media.remove();
}

/** A picture's `source` elements go, so an `img` that relies on them takes the first that is in the message. */
function lendSource(picture: Element): void {
  const children = [...picture.children];
  const image = children.find((child) => child.matches('img:not([src],[srcset])'));
  const source = children.find((child) => child.matches('source[srcset^="cid:" i]'));
  if (image && source) copyAttributes(source, image, ['srcset']);
}

function copyAttributes(from: Element, to: Element, names: string[]): void {
  for (const name of names) {
    const value = from.getAttribute(name);
    if (value !== null) to.setAttribute(name, value);
  }
}
