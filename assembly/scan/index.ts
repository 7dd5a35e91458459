import { holdBackCarriageReturns, openInput } from '../input';
import { SCAN_BODY, SCAN_HEADERS, SCAN_TEXT, WINDOW, WINDOW_SIZE } from '../layout';
import { scanBody } from './body';
import { scanHeaders } from './headers';
import { Scan } from './state';
import { scanText, scanUuencoded } from './uuencoded';

/**
 * Scans the window between two addresses and writes records, until one of them pauses it or the bytes run out.
 * Gives the address to resume at: the host offers the bytes from there again, with what follows them.
 */
export function scan(from: i32, to: i32, final: bool): i32 {
  assert(to <= WINDOW + WINDOW_SIZE);
  openInput(from, to, final);
  holdBackCarriageReturns();
  Scan.restore(from);
  let resumeAt: i32;
  if (Scan.mode === SCAN_HEADERS) resumeAt = scanHeaders(from);
  else if (Scan.mode === SCAN_BODY) resumeAt = scanBody(from);
  else if (Scan.mode === SCAN_TEXT) resumeAt = scanText(from);
  else resumeAt = scanUuencoded(from);
  Scan.save(resumeAt);
  return resumeAt;
}
