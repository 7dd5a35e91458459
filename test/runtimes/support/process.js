import { execFile } from 'node:child_process';

/** Keeps the tools from reporting on their use and from looking for updates. */
const QUIET = {
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NO_COLOR: '1',
  npm_config_update_notifier: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_SEND_METRICS: 'false',
};

/** Runs a program and gives its output. If it fails, the error has all that it printed. */
export function run(program, parameters, { cwd, env } = {}) {
  const options = { cwd, env: { ...process.env, ...QUIET, ...env }, maxBuffer: Infinity };
  return new Promise((resolve, reject) => {
    execFile(program, parameters, options, (error, output) =>
      error ? reject(new Error(`${error.message}\n${output}`)) : resolve(output),
    );
  });
}
