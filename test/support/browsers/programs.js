// Finds the browsers that are installed. Nothing here downloads one.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** For each program, the variable that may give its path, and its names on PATH. */
const PROGRAMS = {
  Chromium: {
    variable: 'CHROMIUM_PATH',
    names: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'],
  },
  Firefox: { variable: 'FIREFOX_PATH', names: ['firefox-esr', 'firefox', 'firefox.exe'] },
  WebKit: { variable: 'WEBKIT_DRIVER_PATH', names: ['WebKitWebDriver'] },
  Xvfb: { variable: 'XVFB_PATH', names: ['Xvfb'] },
};

/** Gives the path of a program, or throws an error that says how to supply it. */
export function findProgram(program, environment = process.env) {
  const { variable, names } = PROGRAMS[program];
  const given = environment[variable];
  if (given) {
    if (isProgram(given)) return given;
    throw new Error(`${variable} is ${given}, which is not a program.`);
  }
  const folders = (environment.PATH ?? '').split(delimiter).filter(Boolean);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
  if (found) return found;
  throw new Error(`No ${program} on PATH (looked for ${names.join(', ')}). Install one, or set ${variable}.`);
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
