// Finds the Chromium that is installed. Nothing here downloads a browser.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

// No name resolves, so not even a failing test can reach beyond this machine. Serve pages on 127.0.0.1.
const FLAGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** Gives Playwright's options for the Chromium in CHROMIUM_PATH or on PATH. */
export function launchOptions() {
  return { executablePath: findChromium(), args: FLAGS };
}

/** Gives the path of Chromium, or throws an error that says how to supply one. */
export function findChromium({ CHROMIUM_PATH, PATH = '' } = process.env) {
  if (CHROMIUM_PATH) {
    if (isProgram(CHROMIUM_PATH)) return CHROMIUM_PATH;
    throw new Error(`CHROMIUM_PATH is ${CHROMIUM_PATH}, which is not a program.`);
  }
  const folders = PATH.split(delimiter).filter(Boolean);
  const found = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
  if (found) return found;
  throw new Error(`No Chromium on PATH (looked for ${NAMES.join(', ')}). Install one, or set CHROMIUM_PATH.`);
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
