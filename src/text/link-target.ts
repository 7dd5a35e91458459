// Whether a link's target tells the reader more than its text does.

/** Places in the page, parts of the message, and code. */
const LEADS_NOWHERE = /^(?:$|#|(?:cid|data|javascript):)/i;
/** What people leave out when they write an address. */
const UNSPOKEN = /^(?:https?:\/\/|mailto:|tel:|<)|[/>]$/g;

/** Gives the target to print after a link's text, or `null` if it adds nothing. */
export function targetToShow(href: string, text: string): string | null {
  // Browsers drop tabs and line ends from a URL. What else could end the brackets early is escaped.
  const target = href
    .replace(/\p{Cc}/gu, '')
    .trim()
    .replace(/[\s<>]/g, encodeURIComponent);
  return LEADS_NOWHERE.test(target) || gistOf(target) === gistOf(text) ? null : target;
}

function gistOf(address: string): string {
  return address.toLowerCase().replace(UNSPOKEN, '');
}
