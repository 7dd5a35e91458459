// How Chromium is started, by Playwright or by Puppeteer.
import { findProgram } from './browsers/programs.js';

// No name resolves, so not even a failing test can reach beyond this machine. Serve pages on 127.0.0.1.
const FLAGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** Gives the launch options for the Chromium in CHROMIUM_PATH or on PATH. */
export function launchOptions() {
  return { executablePath: findChromium(), args: FLAGS };
}

/** Gives the path of Chromium, or throws an error that says how to supply one. */
export function findChromium(environment = process.env) {
  return findProgram('Chromium', environment);
}
