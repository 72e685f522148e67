// Judge text as people type or paste it: `N M K`, then M times `u v c`, among titles and comments.
import { unquoteNumber } from '../../../../schemas/numbers.js';
import { isComment, isOneLine, linesOf } from '../../containers/lines.js';
import type { ParseContext } from '../../context.js';
import { badInstance, checkCount, GLUED_LINES_HINT, plural, quote } from '../../diagnostics.js';
import type { Draft } from '../../network/draft.js';
import { describeOutOfRange, isStorableJunction } from '../../network/numbering.js';
import { RoadList } from '../../network/road-list.js';

const HEADER_FIELDS = ['N, the number of junctions,', 'M, the number of roads,', 'K, the number of cameras,'];
const TABLE_HINT = 'If this is a list of roads with no `N M K` line, add the option format=edgeList.';
const AS_LIST = { suggestions: ['format=edgeList'] };
const FILE_NAME = /^[^\n,;]{1,255}\.(txt|in|[ct]sv|(geo)?json|gz|zip|xlsx|graphml|tntp|mtx|gr|edgelist)$/i;
const MAX_WORD_CHARACTERS = 400;

export const readJudgeText = (text: string, context: ParseContext): Draft =>
  new JudgeText(text, context).read();

/** Also reads 4.0, 4e0 and 124,750. */
export function parseWholeNumber(word: string): number | undefined {
  if (/^\d{1,15}$/.test(word)) return Number(word);
  if (word.length > MAX_WORD_CHARACTERS) return undefined;
  const plain = word.normalize('NFKC').replace('\u2212', '-');
  const value = unquoteNumber(/^\d{1,3}(,\d{3})+$/.test(plain) ? plain.replaceAll(',', '') : plain);
  return typeof value === 'number' && Number.isInteger(value) ? value : undefined;
}

export const startsWithNumbers = (content: string): boolean =>
  /^[-+\u2212]?\p{Nd}[\p{Nd}.,e+]{0,400}(\s+[-+\u2212]?\p{Nd}|\s*$|\s+#)/u.test(content);

export const isSampleOutput = (content: string): boolean => /^(sample |example )?output\b/i.test(content);

class JudgeText {
  private readonly header: number[] = [];
  private roads?: RoadList;
  /** Where the road being read starts. */
  private roadLine = 0;
  /** The words of the road being read. */
  private words: string[] = [];
  private wordCount = 0;
  private firstLine = 0;
  private lastLine = 1;
  private firstSurplusLine?: number;
  /** The first line that holds no whole number of roads: the likely cause of a wrong count. */
  private oddLine?: { line: number; words: number };

  constructor(
    private readonly text: string,
    private readonly context: ParseContext,
  ) {}

  private get wordsPromised(): number {
    return this.header.length < 3 ? Infinity : 3 + 3 * this.header[1];
  }

  read(): Draft {
    const { diagnostics } = this.context;
    let isInSampleOutput = false;
    for (const { line, content } of linesOf(this.text)) {
      const isComplete = this.wordCount >= this.wordsPromised;
      isInSampleOutput ||= isComplete && isSampleOutput(content);
      if (isInSampleOutput) diagnostics.skip(line, 'the output of a pasted sample', content);
      else if (isComment(content)) diagnostics.skip(line, 'a comment', content);
      else if (this.isProse(content, isComplete)) diagnostics.skip(line, 'a title or note', content);
      else this.readLine(line, content);
    }
    this.checkLength();
    return { ...this.roadList().finish(), k: this.header[2] };
  }

  private roadList(): RoadList {
    return (this.roads ??= new RoadList(this.context, this.header[0]));
  }

  /** Among the roads, a line with any digit in it is a road. Around them it must start with two numbers. */
  private isProse(content: string, isComplete: boolean): boolean {
    if (this.wordCount > 0 && !isComplete) return this.words.length === 0 && !/\p{Nd}/u.test(content);
    return !startsWithNumbers(content);
  }

  private readLine(line: number, content: string): void {
    const before = this.wordCount;
    const wordPattern = /[^\s\u200b]+/g;
    for (let match; (match = wordPattern.exec(content)) && !/^(#|\/\/)/.test(match[0]);) {
      if (this.wordCount++ >= this.wordsPromised) this.firstSurplusLine ??= line;
      else if (this.header.length < 3) this.readHeaderWord(match[0], line);
      else this.readRoadWord(match[0], line);
    }
    const words = this.wordCount - before;
    if (words % 3 !== 0) this.oddLine ??= { line, words };
    this.firstLine ||= line;
    this.lastLine = line;
  }

  private readHeaderWord(word: string, line: number): void {
    const value = parseWholeNumber(word);
    const field = this.header.length;
    if (value === undefined || value < 0 || (field === 2 && !Number.isSafeInteger(value))) {
      const cause = `${HEADER_FIELDS[field]} must be a whole number, 0 or more, not ${quote(word)}.`;
      throw badInstance(`${cause} ${TABLE_HINT}`, { line, ...AS_LIST });
    }
    if (field === 0) checkCount(value, this.context.limits.junctions, 'junction', { line });
    if (field === 1) checkCount(value, this.context.limits.roads, 'road', { line });
    this.header.push(value);
  }

  private readRoadWord(word: string, line: number): void {
    if (this.words.push(word) === 1) this.roadLine = line;
    if (this.words.length < 3) return;
    const [u, v, tax] = this.words;
    this.words = [];
    try {
      this.roadList().addNumbered(this.readJunction(u, line), this.readJunction(v, line), tax, this.roadLine);
    } catch (error) {
      // After a line with a number too few or too many, every word is out of place: that line is the cause.
      throw this.oddLine ? this.oddLineProblem(this.oddLine) : error;
    }
  }

  private readJunction(word: string, line: number): number {
    const junction = parseWholeNumber(word);
    if (isStorableJunction(junction)) return junction - 1;
    const message =
      junction === undefined
        ? `The junction ${quote(word)} is not a whole number. Correct it, or add the option format=edgeList for names.`
        : describeOutOfRange(junction, this.header[0]);
    this.context.diagnostics.fault(message, { line, ...(junction === undefined && AS_LIST) });
    return 0;
  }

  private oddLineProblem({ line, words }: { line: number; words: number }, context = '') {
    const cause = `This line has ${plural(words, 'value')}, where \`N M K\` and each road \`u v c\` have 3.`;
    return badInstance(`${cause} ${context}Add what is missing, or remove what is extra.`, { line });
  }

  private checkLength(): void {
    if (this.wordCount === this.wordsPromised) return;
    const line = this.firstSurplusLine ?? this.lastLine;
    const gluedHint = isOneLine(this.text) ? ` ${GLUED_LINES_HINT}` : '';
    if (this.header.length < 3) {
      if (FILE_NAME.test(this.text)) {
        throw badInstance(
          `The body is only the name ${quote(this.text.trim())}. With curl, put @ before a file's name.`,
          { line },
        );
      }
      const formats = 'Send judge text that starts with those three numbers, or CSV, or JSON.';
      throw badInstance(`There is no \`N M K\` line. ${formats}${this.text.length > 20 ? gluedHint : ''}`, {
        line,
      });
    }
    if (
      this.oddLine?.line === this.firstLine &&
      this.oddLine.words === 2 &&
      this.wordCount === this.wordsPromised - 1
    )
      throw badInstance('The first line has N and M, but no K. Add it.', { line: this.firstLine });
    const found = Math.floor(this.wordCount / 3) - 1;
    const mismatch = `The header promises ${plural(this.header[1], 'road')}, but the file has ${found}.`;
    if (gluedHint && !this.firstSurplusLine) throw badInstance(mismatch + gluedHint, { line });
    if (this.oddLine && !gluedHint)
      throw this.oddLineProblem(this.oddLine, found === this.header[1] ? '' : `${mismatch} `);
    const fix = this.firstSurplusLine
      ? 'Correct M, or remove the extra roads.'
      : 'Correct M, or add the missing roads.';
    const mayBeList = this.context.options.k !== undefined || Math.abs(found - this.header[1]) > 1;
    throw badInstance(`${mismatch} ${fix}${mayBeList ? ` ${TABLE_HINT}` : ''}`, {
      line,
      ...(mayBeList && AS_LIST),
    });
  }
}
