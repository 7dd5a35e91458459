// Decides what each reference to an image, font or style sheet becomes. `null` is nothing at all.
import type { EmbeddedImages, ImageUse } from './embedded-images.js';
import type { FindPart } from './part-index.js';
import { absoluteUrl } from './urls.js';

const DATA_IMAGE = /^data:image\/(png|apng|p?jpe?g|gif|webp|avif|bmp|x-icon)[;,]/i;
const DATA_FONT = /^data:(font\/|application\/(x-)?font)/i;

/** What all parts of one document share. */
export interface SharedResources {
  readonly images: EmbeddedImages;
  readonly allowsRemote: boolean;
  readonly blockedUrls: Set<string>;
}

/** The resources that one html part can reach. */
export class Resources {
  /** What the part's relative URLs are relative to. */
  base: string | undefined;
  readonly #shared: SharedResources;
  readonly #findPart: FindPart;

  constructor(shared: SharedResources, findPart: FindPart) {
    this.#shared = shared;
    this.#findPart = findPart;
  }

  /** An image from the message itself or, if allowed, from the web. */
  image(reference: string): ImageUse | null {
    if (DATA_IMAGE.test(reference)) return reference;
    const part = this.#findPart(reference, this.base);
    return part ? this.#shared.images.embed(part) : this.remote(reference);
  }

  /** What a `url()` in CSS names. */
  imageOrFont(reference: string): ImageUse | null {
    return DATA_FONT.test(reference) ? reference : this.image(reference);
  }

  /** An http(s) URL, if those are allowed. If not, it is noted as blocked. */
  remote(reference: string): string | null {
    const url = reference && !reference.startsWith('#') ? absoluteUrl(reference, this.base) : null;
    if (!url || !/^https?:/.test(url)) return null;
    if (this.#shared.allowsRemote) return url;
    this.#shared.blockedUrls.add(url);
    return null;
  }
}
