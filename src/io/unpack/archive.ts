/** A file in an archive. Its data must be read to the end before the next file is asked for. */
export interface ArchivedFile {
  name: string;
  data: AsyncIterable<Buffer>;
}

/** What macOS and Windows add to a folder of their own accord. */
export const DESKTOP_FILE = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;
