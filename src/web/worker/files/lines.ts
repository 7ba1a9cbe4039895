import type { TraceLines } from '../../../absorption/trace-lines.js';
import { readLines, type LineFile } from '../../../tables/line-lists.js';
import { nameOfFiles } from '../../wording.js';
import type { Opener } from './user-file.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A list may be hundreds of megabytes, of which few lines are kept, so it is read a piece at a time. */
function inPieces(file: File): LineFile {
  const reader = new FileReaderSync();
  const read = (offset: number, length: number): Uint8Array =>
    new Uint8Array(reader.readAsArrayBuffer(file.slice(offset, offset + length)));
  return { name: file.name, contents: { size: file.size, read } };
}

export const openLines: Opener<TraceLines> = async ({ files }) => {
  const lines = readLines(files.map(inPieces));
  return {
    about: { kind: 'lines', name: nameOfFiles(files), times: [], hasOzone: 'ozone' in lines.gases },
    read: async () => lines,
    close: async () => undefined,
  };
};
