import type { EmbeddedImages, ImageUse } from './embedded-images.js';
import { absoluteUrl } from './urls.js';

const DATA_IMAGE = /^data:image\/(png|apng|p?jpe?g|gif|webp|avif|bmp|x-icon)[;,]/i;
const DATA_FONT = /^data:(font\/|application\/(x-)?font)/i;

/** Decides what each reference to an image, font or style sheet becomes. `null` is nothing at all. */
export class Resources {
  readonly blockedUrls = new Set<string>();
  readonly #images: EmbeddedImages;
  readonly #allowsRemote: boolean;

  constructor(images: EmbeddedImages, allowsRemote: boolean) {
    this.#images = images;
    this.#allowsRemote = allowsRemote;
  }

  /** An image from the message itself or, if allowed, from the web. */
  image(reference: string, base?: string): ImageUse | null {
    if (DATA_IMAGE.test(reference)) return reference;
    const part = this.#images.find(reference, base);
    if (part) return this.#images.embed(part);
    return this.remote(reference, base);
  }

  /** What a `url()` in CSS names. */
  imageOrFont(reference: string, base?: string): ImageUse | null {
    return DATA_FONT.test(reference) ? reference : this.image(reference, base);
  }

  /** An http(s) URL, if those are allowed. If not, it is noted as blocked. */
  remote(reference: string, base?: string): string | null {
    const url = reference && !reference.startsWith('#') ? absoluteUrl(reference, base) : null;
    if (!url || !/^https?:/.test(url)) return null;
    if (this.#allowsRemote) return url;
    this.blockedUrls.add(url);
    return null;
  }
}
