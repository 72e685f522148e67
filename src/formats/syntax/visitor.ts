/** What a walk through an XML document calls. Names come without their prefix. */
export interface XmlVisitor {
  /** Text is passed on only while this is set. */
  wantsText: boolean;
  /** Setting this ends the walk. */
  isDone?: boolean;
  open(name: string, tag: Tag): void;
  text(text: string): void;
  close(name: string): void;
}

/** Valid only during the call of `open`. */
export interface Tag {
  /** Where it ends. */
  readonly line: number;
  attribute(name: string): string | undefined;
}
