// What of a message's html survives. The lists hold layout and text only: no forms, frames or media, and no SVG
// or MathML, whose parsing rules let markup change its meaning when it is read a second time.
import createPurifier from 'dompurify';
import { expectType } from '../errors/arguments.js';

const TAGS = `html head body style link a abbr acronym address area article aside b bdi bdo big blockquote br caption
  center cite code col colgroup dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header
  hgroup hr i img ins kbd li main map mark nav nobr ol p picture pre q rp rt ruby s samp section small span strike
  strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr`;

const ATTRIBUTES = `abbr align alink alt background bgcolor border bordercolor bottommargin cellpadding cellspacing class
  clear color cols colspan coords datetime dir face frame headers height hidden href hspace id lang leftmargin link
  marginheight marginwidth media name noshade nowrap open rel reversed rightmargin role rowspan rules scope shape size
  sizes span src srcset start style summary text title topmargin type usemap valign value vlink vspace width`;

/** Attributes may add up to this many times the size of the html, and this many characters more. */
const ATTRIBUTE_GROWTH = 4;
const ATTRIBUTE_ALLOWANCE = 0x40000;

/** Markup cannot spell out more than one element in two characters. The parser may add this many of its own. */
const ELEMENT_ALLOWANCE = 20_000;

/** Each form that script has looked at slows every later change to its document. */
const MAX_FORMS = 100;

/** Sees each element before it is judged. */
export type Inspect = (element: Element, tagName: string) => void;

/**
 * Gives the root of a clean copy, in a document that loads nothing. Style sheets, and the attributes that name
 * resources, are left to the caller.
 */
export type Sanitize = (html: string, inspect: Inspect) => Element;

/** Makes a sanitiser on a DOMPurify of its own, which the page's hooks and settings cannot reach. */
export function createSanitizer(): Sanitize {
  const purifier = typeof window === 'object' ? createPurifier(window) : null;
  expectType(purifier?.isSupported, 'renderPreview', "called where there is a DOM: in a page, or with jsdom's window");
  purifier.setConfig({
    ALLOWED_TAGS: TAGS.split(/\s+/),
    ALLOWED_ATTR: ATTRIBUTES.split(/\s+/),
    // A Content-Location may have any scheme.
    ADD_URI_SAFE_ATTR: ['src', 'srcset', 'background', 'media', 'sizes'],
    ADD_FORBID_CONTENTS: ['select', 'textarea'],
    ALLOW_DATA_ATTR: false,
    WHOLE_DOCUMENT: true,
    RETURN_DOM: true,
  });

  // The allowances are for the whole message, or each of its parts would multiply them.
  const room = { attributes: ATTRIBUTE_ALLOWANCE, elements: ELEMENT_ALLOWANCE };
  return (html, inspect) => {
    room.attributes = Math.max(room.attributes, 0) + ATTRIBUTE_GROWTH * html.length;
    room.elements += html.length / 2;
    purifier.removeAllHooks();
    purifier.addHook('uponSanitizeElement', (node, { tagName }) => {
      const element = node as Element;
      if (tagName === 'html') {
        const count = element.querySelectorAll('*').length;
        if (count > room.elements || element.querySelectorAll('form').length > MAX_FORMS) reduceToText(element);
        else room.elements -= count;
      }
      inspect(element, tagName);
    });
    // The parser repeats an unclosed `<b title=…>` in every later paragraph, which would square the output.
    purifier.addHook('uponSanitizeAttribute', (_, attribute) => {
      room.attributes -= attribute.attrValue.length;
      if (room.attributes >= 0) return;
      attribute.attrValue = '';
      attribute.keepAttr = false;
    });
    return purifier.sanitize(html, { RETURN_DOM: true }) as Element;
  };
}

function reduceToText(root: Element): void {
  for (const code of root.querySelectorAll('style,script')) code.remove();
  const body = root.querySelector('body');
  body?.replaceChildren(body.textContent ?? '');
}
