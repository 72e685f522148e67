import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/** Comes into sight whenever its `cause` is new, unless that would move the text that is being typed. */
export function Notice({
  title,
  cause,
  children,
}: {
  title: string;
  cause: Error;
  children: ComponentChildren;
}) {
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!document.activeElement?.matches('textarea, input:not([type], [inputmode])'))
      notice.current?.scrollIntoView({ block: 'nearest' });
  }, [cause]);
  return (
    <div class="notice" role="alert" ref={notice}>
      <h3>{title}</h3>
      {children}
    </div>
  );
}
