import { crc32, gunzipSync, inflateRawSync } from 'node:zlib';
import { WickworkError } from '@wickwork/sdk';
import { refusal } from '../report.ts';

const MOST_FILES = 10_000;
const MOST_MEGABYTES = 256;
const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
/** Stands for a number that is given in 64 bits elsewhere. */
const IN_ZIP64 = 0xffffffff;

const tooLarge = () => refusal(`The file unpacks to more than ${MOST_MEGABYTES} MB. Split it, or save it as CSV.`);
const damaged = () => refusal('The file is compressed, but damaged, cut short or locked with a password.');

function unpacking<Result>(unpack: () => Result): Result {
  try {
    return unpack();
  } catch (error) {
    if (error instanceof WickworkError) throw error;
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : damaged();
  }
}

export function gunzip(bytes: Buffer): Buffer {
  return unpacking(() => gunzipSync(bytes, { maxOutputLength: MOST_BYTES }));
}

/** The files in a zip archive, by name. No file is inflated past the size that it declares, nor all past the limit. */
export function unzip(zip: Buffer): Map<string, Buffer> {
  return unpacking(() => {
    const entries = directoryOf(zip);
    if (entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0) > MOST_BYTES)
      throw tooLarge();
    const files = new Map<string, Buffer>();
    for (const { name, header, isStored, checksum, packedSize, size } of entries) {
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + packedSize);
      const file = isStored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
      if (crc32(file) !== checksum) throw damaged();
      files.set(name, file);
    }
    return files;
  });
}

function directoryOf(zip: Buffer) {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0) throw damaged();
  const isZip64 = zip.readUInt32LE(end + 16) === IN_ZIP64;
  const wideAt = (at: number) => Number(zip.readBigUInt64LE(at));
  let at = isZip64 ? wideAt(wideAt(end - 12) + 48) : zip.readUInt32LE(end + 16);
  const entries = [];
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    if (entries.length === MOST_FILES) throw refusal(`The archive holds more than ${MOST_FILES} files.`);
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + zip.readUInt16LE(at + 30);
    // Some writers always move these three to the Zip64 extra field, where they stand in this order.
    let extra = nameEnd;
    while (extra < extrasEnd && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
    const narrow = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    let moved = 0;
    const [size, packedSize, header] = narrow.map((value) =>
      value === IN_ZIP64 ? wideAt(extra + 4 + 8 * moved++) : value,
    );
    const name = zip.toString('utf8', at + 46, nameEnd);
    entries.push({
      name,
      size,
      packedSize,
      header,
      isStored: zip.readUInt16LE(at + 10) === 0,
      checksum: zip.readUInt32LE(at + 16),
    });
    at = extrasEnd + zip.readUInt16LE(at + 32);
  }
  if (entries.length === 0) throw damaged();
  return entries;
}

/** An uncompressed archive for a reader that goes through it from the front, and so needs no directory. */
export function storedZip(files: Iterable<[string, Buffer]>): Buffer {
  const parts: Buffer[] = [];
  for (const [name, file] of files) {
    const header = Buffer.alloc(30);
    header.writeUInt32LE(LOCAL_HEADER, 0);
    header.writeUInt32LE(crc32(file), 14);
    header.writeUInt32LE(file.length, 18);
    header.writeUInt32LE(file.length, 22);
    header.writeUInt16LE(Buffer.byteLength(name), 26);
    parts.push(header, Buffer.from(name), file);
  }
  const end = Buffer.alloc(22);
  end.writeUInt32LE(DIRECTORY_END, 0);
  return Buffer.concat([...parts, end]);
}
