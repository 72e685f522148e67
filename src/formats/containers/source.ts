// One file, unpacked. It is decoded only as far as its format needs.
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../bytes.js';
import { badInstance, quoteList, tooLarge, type Diagnostics } from '../diagnostics.js';
import { refuseForeignBytes, refuseForeignZip } from './foreign.js';
import { inflate, SMALLER_FIX, type Room } from './gzip.js';
import { isComment, linesOf, withoutFence } from './lines.js';
import { decode, isKnownCharset, isUtf8Charset } from './text.js';
import { isZip, Zip } from './zip.js';

const HEAD_CHARACTERS = 2 ** 16;
const HEAD_LINES = 100;
const LINE_CHARACTERS = 1000;

export class Source {
  readonly bytes: Buffer;
  /** Present for a format that is an archive. An archive of one other file stands for that file. */
  readonly zip?: Zip;
  readonly charset?: string;
  private decoded?: string;
  private encoded?: Buffer;
  private start?: string;
  private firstLines?: string[];

  constructor(
    body: Uint8Array,
    private readonly room: Room,
    private readonly diagnostics: Diagnostics,
    charset?: string,
  ) {
    this.bytes = asBuffer(inflate(body, room.left, 'invalid_instance'));
    // An archive that came as it is was counted with the body. What it holds is counted as it inflates.
    if (!isZip(body)) room.left -= this.bytes.length;
    if (isZip(this.bytes)) {
      const zip = new Zip(this.bytes, room);
      refuseForeignZip(zip.names);
      if (isOfficeDocument(zip) || shapefilesIn(zip).length > 0) this.zip = zip;
      else this.bytes = zip.read(onlyFileOf(zip));
    }
    this.charset = charset ?? declaredInXml(this.bytes);
  }

  /** Without a byte-order mark or a Markdown fence. Every line ends in `\n`. */
  get text(): string {
    return (this.decoded ??= withoutFence(decode(this.bytes, this.charset), this.diagnostics));
  }

  /** For JSON and XML, whose parsers take bytes. */
  get utf8(): Buffer {
    if (this.encoded) return this.encoded;
    if (this.isUtf8Markup()) return (this.encoded = this.bytes);
    const length = Buffer.byteLength(this.text);
    if (length > this.room.limit)
      throw tooLarge(`As UTF-8 the file has ${length} bytes`, this.room.limit, SMALLER_FIX);
    return (this.encoded = Buffer.from(this.text));
  }

  /** The start of the text, from its first word. */
  get head(): string {
    if (this.start !== undefined) return this.start;
    refuseForeignBytes(this.bytes);
    const text = this.isUtf8Markup() ? this.bytes.toString('utf8', 0, HEAD_CHARACTERS) : this.text;
    return (this.start = text.trimStart().slice(0, HEAD_CHARACTERS));
  }

  /** The starts of the first lines that are neither blank nor comments. */
  get lines(): readonly string[] {
    if (this.firstLines) return this.firstLines;
    const lines: string[] = [];
    for (const { content } of linesOf(this.head)) {
      if (!isComment(content) && lines.push(content.slice(0, LINE_CHARACTERS)) === HEAD_LINES) break;
    }
    return (this.firstLines = lines);
  }

  /** Such a file needs no conversion, and two copies of it are saved. */
  private isUtf8Markup(): boolean {
    const { bytes } = this;
    const ends = bytes.toString('latin1', 0, 1) + bytes.toString('latin1', Math.max(1, bytes.length - 4));
    return /^[{[<].*[}\]>]\s*$/s.test(ends) && isUtf8Charset(this.charset) && isUtf8(bytes);
  }
}

/** Bytes that spell the declaration as ASCII does are no UTF-16, whatever it says. */
function declaredInXml(bytes: Buffer): string | undefined {
  const [, name] =
    /^<\?xml[^>]*encoding=["'](?!utf-16)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100)) ?? [];
  return name && isKnownCharset(name) ? name : undefined;
}

export const isOfficeDocument = (zip: Zip): boolean =>
  zip.has('[Content_Types].xml') || zip.has('xl/workbook.xml');

export const shapefilesIn = (zip: Zip): string[] =>
  zip.names.filter((name) => /^(?!__MACOSX\/).*\.shp$/i.test(name));

function onlyFileOf(zip: Zip): string {
  const files = zip.names.filter((name) => !/\/$|^__MACOSX\/|(^|\/)(\.|readme|licen[cs]e)[^/]*$/i.test(name));
  if (files.length === 1) return files[0];
  const found = files.length === 0 ? 'no file' : `${files.length} files (${quoteList(files)})`;
  throw badInstance(`The zip archive holds ${found}. Send the one file of roads.`);
}
