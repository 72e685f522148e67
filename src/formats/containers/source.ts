// One file, unpacked. It is decoded only as far as its format needs.
import { asBuffer, decode, plainUtf8 } from './text.js';
import { badInstance, quoteList, tooLarge, type Diagnostics } from '../diagnostics.js';
import { refuseForeignBytes, refuseForeignZip } from './foreign.js';
import { inflate, SMALLER_FIX, type Room } from './gzip.js';
import { isComment, linesOf, withoutFence } from '../syntax/lines.js';
import { isZip, Zip } from './zip.js';

const HEAD_CHARACTERS = 2 ** 16;
const HEAD_LINES = 100;
const LINE_CHARACTERS = 1000;

export class Source {
  readonly bytes: Buffer;
  /** Present for a workbook. An archive of one other file stands for that file. */
  readonly zip?: Zip;
  private plain?: Buffer | false;
  private decoded?: string;
  private encoded?: Buffer;
  private start?: string;
  private firstLines?: string[];

  constructor(
    body: Uint8Array,
    private readonly room: Room,
    private readonly diagnostics: Diagnostics,
    private readonly charset?: string,
  ) {
    this.bytes = asBuffer(inflate(body, room.left, 'invalid_instance'));
    // An archive that came as it is was counted with the body. What it holds is counted as it inflates.
    if (!isZip(body)) room.left -= this.bytes.length;
    if (!isZip(this.bytes)) return;
    const zip = new Zip(this.bytes, room);
    refuseForeignZip(zip.names);
    if (zip.has('[Content_Types].xml') || zip.has('xl/workbook.xml')) this.zip = zip;
    else this.bytes = zip.read(onlyFileOf(zip));
  }

  /** Without a byte-order mark or a Markdown fence. Every line ends in `\n`. */
  get text(): string {
    const { bytes, diagnostics, charset } = this;
    return (this.decoded ??= withoutFence(
      decode(bytes, diagnostics, charset ?? declaredInXml(bytes)),
      diagnostics,
    ));
  }

  get utf8(): Buffer {
    const utf8 = this.asPlain() || this.encoded;
    if (utf8) return utf8;
    const length = Buffer.byteLength(this.text);
    if (length > this.room.limit)
      throw tooLarge(`As UTF-8 the file has ${length} bytes`, this.room.limit, SMALLER_FIX);
    return (this.encoded = Buffer.from(this.text));
  }

  /** The start of the text, from its first word. */
  get head(): string {
    if (this.start !== undefined) return this.start;
    if (this.zip) return '';
    refuseForeignBytes(this.bytes);
    const plain = this.asPlain();
    const start = plain ? plain.toString('utf8', 0, HEAD_CHARACTERS).trimStart().replace(/\r\n?/g, '\n') : '';
    return (this.start = start || this.text.trimStart().slice(0, HEAD_CHARACTERS));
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

  private asPlain(): Buffer | false {
    if (this.plain !== undefined) return this.plain;
    const utf8 = plainUtf8(this.bytes);
    return (this.plain = utf8 !== undefined && utf8.toString('latin1', 0, 3) !== '```' && utf8);
  }
}

const declaredInXml = (bytes: Buffer) =>
  /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];

function onlyFileOf(zip: Zip): string {
  const files = zip.names.filter((name) => !/\/$|^__MACOSX\/|(^|\/)(\.|readme|licen[cs]e)[^/]*$/i.test(name));
  if (files.length === 1) return files[0];
  const found = files.length === 0 ? 'no file' : `${files.length} files (${quoteList(files)})`;
  throw badInstance(`The zip archive holds ${found}. Send the one file of roads.`);
}
