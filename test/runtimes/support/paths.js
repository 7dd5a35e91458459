import { fileURLToPath } from 'node:url';

/** The folder of these tests. */
export const HERE = fileURLToPath(new URL('..', import.meta.url));

/** The checkout. */
export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
