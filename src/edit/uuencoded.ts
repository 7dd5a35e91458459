// The `begin` line of a uuencoded file, which it has instead of headers.
import { CONTENT_DISPOSITION } from '../header/names.js';
import { filenameOf, isMime } from '../tree/facts.js';
import { BODY_CHANGED, type PartNode } from '../tree/node.js';
import { DEFAULT_FILE_MODE } from '../write/content.js';
import { noteChange, prepareEdit } from './changes.js';
import { setTypeParameters, updateField } from './headers.js';

/** Sets a file's name. */
export function renameFile(node: PartNode, name: string): void {
  describeFile(node, name, node.file?.mode ?? DEFAULT_FILE_MODE);
  // Added to a multipart, the file has become an attachment with headers.
  if (!isMime(node)) return;
  setTypeParameters(node, { name });
  updateField(node, CONTENT_DISPOSITION, 'attachment', { filename: name });
}

/** Sets a file's mode. */
export function setFileMode(node: PartNode, mode: number): void {
  describeFile(node, filenameOf(node), mode);
}

function describeFile(node: PartNode, name: string | null, mode: number): void {
  prepareEdit(node);
  node.file = { name, mode };
  noteChange(node, BODY_CHANGED);
}
