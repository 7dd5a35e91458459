// What run.js has prepared.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from './project.js';

if (!process.env.WASMIME_PROJECT) throw new Error('Start these tests with `npm run test:runtimes`');

/** The packed library. */
export const TARBALL = process.env.WASMIME_TARBALL;

/** The project in which it is installed, with copies of scenario/ and consumer/. */
export const PROJECT = process.env.WASMIME_PROJECT;

/** Writes files to a new folder directly inside the project, and gives that. */
export const createApp = (files) => writeFiles(mkdtempSync(join(PROJECT, 'app-')), files);
