// The small pieces that every panel is made of.

import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { FileRole } from "../state/draft.ts";
import { takeFiles } from "../state/intake.ts";
import type { PageMessageId } from "../words/words.ts";
import { t } from "../words/words.ts";

type Children = { children?: ComponentChildren };

export function Hint({ children }: Children): VNode {
  return <p class="hint">{children}</p>;
}

export function Button({
  children,
  onClick,
  isPrimary,
  label,
}: Children & { onClick(): void; isPrimary?: boolean; label?: string }): VNode {
  return (
    <button type="button" class={isPrimary ? "primary" : undefined} aria-label={label} onClick={onClick}>
      {children}
    </button>
  );
}

export function Fold({ title, children, isInner }: Children & { title: string; isInner?: boolean }): VNode {
  return (
    <details class={isInner ? "corrections" : "fold"}>
      <summary>{title}</summary>
      <div class="fold-body">{children}</div>
    </details>
  );
}

export function Table({ head, rows }: { head?: string[]; rows: ComponentChildren[][] }): VNode {
  return (
    <table>
      {head && (
        <thead>
          <tr>{head.map((title) => (title ? <th scope="col">{title}</th> : <td />))}</tr>
        </thead>
      )}
      <tbody>
        {rows.map(([label, ...cells]) => (
          <tr>
            <th scope="row">{label}</th>
            {cells.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Segments<Value extends string>(props: {
  name: string;
  label: string;
  options: Record<Value, PageMessageId>;
  value: Value;
  onChange(value: Value): void;
}): VNode {
  return (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {(Object.keys(props.options) as Value[]).map((value) => (
        <label>
          <input
            type="radio"
            name={props.name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          {t(props.options[value])}
        </label>
      ))}
    </div>
  );
}

/** Without a `purpose`, each file's content tells it. */
export function FileButton({
  children,
  name,
  purpose,
  isPrimary,
}: Children & { name: string; purpose?: FileRole; isPrimary?: boolean }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <span>
      <Button isPrimary={isPrimary} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        name={name}
        multiple
        hidden
        onChange={({ currentTarget }) => {
          takeFiles([...(currentTarget.files ?? [])], purpose);
          currentTarget.value = "";
        }}
      />
    </span>
  );
}

export function SvgPicture({ svg, alt }: { svg: string; alt: string }): VNode {
  return <img class="chart" alt={alt} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />;
}
