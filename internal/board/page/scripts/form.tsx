// Fields that write into a document by path, as the API names its mistakes. What no field shows stays as it is.

import { language, t } from "@report/language.js";
import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";

type Value = string | number | undefined;
type Tree = Record<string, unknown>;

const stepsOf = (path: string) => path.match(/[^.[\]]+/g) ?? [];

/** An object that loses its last field goes too, unless a list holds it with others. */
function write(tree: Tree, [step, ...rest]: string[], value: unknown) {
  if (rest.length > 0) {
    const branch = (tree[step] ?? (/^\d+$/.test(rest[0]) ? [] : {})) as Tree;
    write(branch, rest, value);
    value = Object.keys(branch).length > 0 || Array.isArray(tree) ? branch : undefined;
  }
  if (value === undefined) delete tree[step];
  else tree[step] = value;
}

export type Model<T extends object = object> = ReturnType<typeof useModel<T>>;

export function useModel<T extends object>(initial: () => T) {
  const [values] = useState(initial);
  const [revision, setRevision] = useState(0);
  return {
    values, revision,
    get: (path: string) => stepsOf(path).reduce<unknown>((tree, step) => (tree as Tree | undefined)?.[step], values),
    set(path: string, value: unknown) {
      write(values as Tree, stepsOf(path), value);
      setRevision((last) => last + 1);
    },
  };
}

export const Form = createContext<{ model: Model; mistakes?: Map<string, string> }>(null!);

/** How a field's value is written. For text that it cannot take, read throws the advice. */
type Kind = { show: (value: NonNullable<Value>) => string; read: (text: string) => Value; inputMode?: "decimal"; type?: "date" };

const showNumber = (value: NonNullable<Value>) => Number(value).toLocaleString(language.locale, { useGrouping: false, maximumFractionDigits: 8 });

function readDecimal(text: string) {
  if (!/^-?\d+([.,]\d+)?$/.test(text)) throw new Error(t`Write a number, such as 12 or 2.5.`);
  return Number(text.replace(",", "."));
}

function readNumber(text: string) {
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) throw new Error(t`This reads two ways. Write thousands with no mark, or add a 0 to the decimals.`);
  return readDecimal(text);
}

function readTime(text: string) {
  const [, hours, minutes = "00", seconds = ""] = /^(\d{1,2})(?:h|[:h.]?([0-5]\d)(:[0-5]\d)?)?$/.exec(text) ?? [];
  if (hours === undefined) throw new Error(t`Write a time, such as 06:30.`);
  return `${hours.padStart(2, "0")}:${minutes}${seconds}`;
}

const SECONDS = { h: 3600, m: 60, s: 1, ms: 0.001 };

const lasting = (unit: keyof typeof SECONDS): Kind => ({
  inputMode: "decimal",
  show: (value) => showNumber([...String(value).matchAll(/([\d.]+)(ms|[hms])/g)]
    .reduce((sum, [, n, of]) => sum + Number(n) * SECONDS[of as typeof unit], 0) / SECONDS[unit]),
  read: (text) => {
    const seconds = Math.round(readNumber(text) * SECONDS[unit]);
    return seconds % SECONDS[unit] === 0 ? `${seconds / SECONDS[unit]}${unit}` : `${seconds}s`;
  },
});

const kinds = {
  text: { show: String, read: String },
  date: { show: String, read: String, type: "date" },
  time: { show: String, read: readTime },
  number: { show: showNumber, read: readNumber, inputMode: "decimal" },
  // A phone's decimal keys have no minus.
  degrees: { show: showNumber, read: readDecimal },
  hours: lasting("h"), minutes: lasting("m"), seconds: lasting("s"),
} satisfies Record<string, Kind>;

type Common = { path: string; label: string; hint?: string; wide?: boolean; required?: boolean };

export function Field({ path, label, hint, wide, kind: name = "text", ...attributes }: Common & {
  kind?: keyof typeof kinds; placeholder?: string; list?: string; disabled?: boolean;
}) {
  const { model, mistakes } = useContext(Form);
  const kind: Kind = kinds[name];
  const value = model.get(path) as Value;
  const [first] = useState(() => (value === undefined ? "" : kind.show(value)));
  const [advice, setAdvice] = useState("");
  const onInput = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    const text = input.value.trim();
    try {
      model.set(path, text === "" ? undefined : kind.read(text));
      input.setCustomValidity("");
      setAdvice("");
    } catch (error) {
      input.setCustomValidity((error as Error).message);
    }
  };
  // A mistake in a whole place or window shows at one of its two fields.
  const mistake = advice || (mistakes?.get(path) ?? mistakes?.get(path.replace(/\.(lat|end)$/, "")));
  return (
    <label class={wide ? "field wide" : "field"}>
      <span>{label}</span>
      <input {...attributes} name={path} type={(kind.type ?? "text") as "text"} inputMode={kind.inputMode} defaultValue={first} autocomplete="off" aria-invalid={Boolean(mistake)}
        onInput={onInput} onBlur={({ currentTarget: input }) => setAdvice(input.validity.customError ? input.validationMessage : "")} />
      {(mistake ?? hint) && <small class={mistake ? "bad" : "note"}><bdi>{mistake ?? hint}</bdi></small>}
    </label>
  );
}

export type Option = [value: string, text: string];

export function Select({ label, options, value = "", choose, wide, ...attributes }: {
  label: string; options: Option[]; value?: string; choose: (value: string) => void; name?: string; wide?: boolean; required?: boolean;
}) {
  return (
    <label class={wide ? "field wide" : "field"}>
      <span>{label}</span>
      <select {...attributes} value={value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {options.map(([option, text]) => <option value={option}>{text}</option>)}
      </select>
    </label>
  );
}

export function Choice({ path, ...rest }: Omit<Common, "hint"> & { options: Option[] }) {
  const { model } = useContext(Form);
  return <Select {...rest} name={path} value={model.get(path) as string | undefined} choose={(value) => model.set(path, value || undefined)} />;
}

export const named = (names: (string | undefined)[]) => names.flatMap((name): Option[] => (name ? [[name, name]] : []));
